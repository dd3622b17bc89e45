// Descrambles 8-bit LLRs (36.211 6.3.1): it changes their sign where the Gold sequence is 1.
//
// A codeword is one AXI-Stream packet, with c_init in tuser. A beat has LANES values, the first in
// the low byte, and tkeep marks those of a last beat that is not full. The reset is synchronous.
module descrambler #(
    parameter LANES = 16
) (
    input  wire               clock,
    input  wire               reset,
    input  wire [8*LANES-1:0] s_axis_tdata,
    input  wire [  LANES-1:0] s_axis_tkeep,
    input  wire [       30:0] s_axis_tuser,
    input  wire               s_axis_tlast,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    output wire [8*LANES-1:0] m_axis_tdata,
    output wire [  LANES-1:0] m_axis_tkeep,
    output wire               m_axis_tlast,
    output wire               m_axis_tvalid,
    input  wire               m_axis_tready
);
  // ==== YOUR CODE ====
  // STUB: the example block in descrambler.v
  localparam NC = 1600;  // The sequence starts this far into x1 and x2 (36.211 7.2).

  reg [30:0] x1, x2;
  reg [10:0] skipped;
  reg seeded, full, last;
  reg [8*LANES-1:0] taken;
  reg [LANES-1:0] flip, keep;
  wire [8*LANES-1:0] result;

  wire warm = skipped >= NC;
  wire has_room = !full || m_axis_tready;
  wire take = s_axis_tvalid && s_axis_tready;
  assign s_axis_tready = warm && has_room;

  always @(posedge clock) begin
    if (reset || take && s_axis_tlast) {seeded, skipped} <= 0;
    else if (!seeded) {seeded, x1, x2} <= {s_axis_tvalid, 31'd1, s_axis_tuser};
    else if (!warm || take) begin
      // The recurrences give up to 28 new values at once. LANES must divide NC.
      x1 <= {x1[3+:LANES] ^ x1[0+:LANES], x1[30:LANES]};
      x2 <= {x2[3+:LANES] ^ x2[2+:LANES] ^ x2[1+:LANES] ^ x2[0+:LANES], x2[30:LANES]};
      if (!warm) skipped <= skipped + LANES;
    end

    if (reset) full <= 0;
    else if (has_room) full <= take;
    if (take) begin
      {taken, keep, last} <= {s_axis_tdata, s_axis_tkeep, s_axis_tlast};
      flip <= x1[0+:LANES] ^ x2[0+:LANES];
    end
  end

  for (genvar i = 0; i < LANES; i = i + 1) begin : lane
    wire signed [7:0] value = taken[8*i+:8];
    assign result[8*i+:8] = !flip[i] ? value : value == -128 ? 127 : -value;
  end
  assign m_axis_tdata = result;
  assign {m_axis_tkeep, m_axis_tlast, m_axis_tvalid} = {keep, last, full};
  // ==== END OF YOUR CODE ====
endmodule
