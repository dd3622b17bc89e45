// Descrambles 8-bit LLRs (36.211 6.3.1): it changes their sign where the Gold sequence is 1.
//
// A clock with `start` loads c_init. Once `ready` is 1, each clock takes LANES values, the first
// in the low byte, and puts them out descrambled.
module descrambler #(
    parameter LANES = 25
) (
    input  wire               clock,
    input  wire               start,
    input  wire [       30:0] c_init,
    input  wire [8*LANES-1:0] llr_in,
    output wire               ready,
    output wire [8*LANES-1:0] llr_out
);
  // ==== YOUR CODE ====
  // STUB: the example block in descrambler.v
  localparam NC = 1600;  // The sequence starts this far into x1 and x2 (36.211 7.2).

  reg [30:0] x1, x2;
  reg [10:0] skipped;
  reg [8*LANES-1:0] taken;
  reg [LANES-1:0] flip;

  assign ready = skipped >= NC;

  // The recurrences give up to 28 new values at once.
  always @(posedge clock) begin
    x1 <= start ? 31'd1 : {x1[3+:LANES] ^ x1[0+:LANES], x1[30:LANES]};
    x2 <= start ? c_init : {x2[3+:LANES] ^ x2[2+:LANES] ^ x2[1+:LANES] ^ x2[0+:LANES], x2[30:LANES]};
    skipped <= start ? 0 : ready ? skipped : skipped + LANES;
    if (ready) {taken, flip} <= {llr_in, x1[0+:LANES] ^ x2[0+:LANES]};
  end

  for (genvar i = 0; i < LANES; i = i + 1) begin : lane
    wire signed [7:0] value = taken[8*i+:8];
    assign llr_out[8*i+:8] = flip[i] ? -value : value;
  end
  // ==== END OF YOUR CODE ====
endmodule
