// CRC24A and CRC24B of 36.212 5.1.1, one bit a clock.
module crc24 (
    input  wire        clock,
    input  wire        clear,
    input  wire        use_b,
    input  wire        data,
    output reg  [23:0] parity
);
  wire [23:0] polynomial = use_b ? 24'h800063 : 24'h864cfb;

  always @(posedge clock)
    if (clear) parity <= 0;
    else parity <= {parity[22:0], 1'b0} ^ (polynomial & {24{parity[23] ^ data}});
endmodule
