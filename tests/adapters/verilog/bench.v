// Drives crc24 with exported stimuli and writes its responses. Run it in the export's folder.
module bench;
  reg clock = 0, clear, use_b, data;
  wire [23:0] parity;
  crc24 dut (.*);

  reg [31:0] words[0:(1 << 20) - 1];
  integer at, out, n, i;

  task tick;
    begin
      #1 clock = 1;
      #1 clock = 0;
    end
  endtask

  // A record is id, fresh, crc, n, and then n bits.
  task run(input string operation);
    begin
      $readmemh({operation, ".hex"}, words);
      if (words[0] !== 1) $fatal(1, "these stimuli are not of version 1");
      out = $fopen({"responses/", operation, ".hex"}, "w");
      at  = 2;
      repeat (words[1]) begin
        use_b = words[at+2];
        n = words[at+3];
        clear = 1;
        tick;
        clear = 0;
        $fdisplay(out, "%h", words[at]);
        if (operation == "crc_attach") $fdisplay(out, "%h", n + 24);
        for (i = 0; i < n; i++) begin
          data = words[at+4+i];
          tick;
          if (operation == "crc_attach") $fdisplay(out, "%h", data);
        end
        if (operation == "crc_check") $fdisplay(out, "%h", parity == 0);
        else for (i = 23; i >= 0; i--) $fdisplay(out, "%h", parity[i]);
        at += 4 + n;
      end
      $fclose(out);
    end
  endtask

  initial begin
    run("crc_attach");
    run("crc_check");
    $finish;
  end
endmodule
