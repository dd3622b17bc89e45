// Drives the block with the stimuli of `ltecheck export --format hex`, and writes its responses.
module bench;
  localparam LANES = 25, PATIENCE = 10000;

  reg clock = 0, start = 0;
  reg [30:0] c_init;
  reg [8*LANES-1:0] llr_in;
  wire ready;
  wire [8*LANES-1:0] llr_out;
  descrambler #(.LANES(LANES)) block (.*);

  integer stimuli, responses, word, left, i;
  reg [8*1000-1:0] comment;

  task tick;
    begin
      #1 clock = 1;
      #1 clock = 0;
    end
  endtask

  task read;
    while ($fscanf(stimuli, "%h", word) != 1)
      if ($fgets(comment, stimuli) == 0) $fatal(1, "the stimuli end too soon");
  endtask

  task write(input integer value);
    $fdisplay(responses, "%h", value);
  endtask

  // A request is id, fresh, c_init, n and then n LLRs. Its response is id, n and then n LLRs.
  task answer;
    begin
      read;
      write(word);
      read;
      read;
      c_init = word;
      start  = 1;
      tick;
      start = 0;
      for (i = 0; i < PATIENCE && ready !== 1; i++) tick;
      if (ready !== 1) $fatal(1, "the block does not get ready");
      read;
      write(word);
      for (left = word; left > 0; left -= LANES) begin
        for (i = 0; i < LANES && i < left; i++) begin
          read;
          llr_in[8*i+:8] = word;
        end
        tick;
        for (i = 0; i < LANES && i < left; i++) write($signed(llr_out[8*i+:8]));
      end
    end
  endtask

  initial begin
    stimuli   = $fopen("build/export/descramble.hex", "r");
    responses = $fopen("build/export/responses/descramble.hex", "w");
    read;
    if (word != 1) $fatal(1, "these stimuli are not of version 1");
    read;
    repeat (word) answer;
    $fclose(responses);
    $finish;
  end
endmodule
