import ltecheck
from decoder import Decoder

test_decoder = ltecheck.as_tests(Decoder, "turbo/decode", "k<=128")
