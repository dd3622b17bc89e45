function d = stub_turbo_encode(c)
%STUB_TURBO_ENCODE A turbo encoder (36.212 5.1.3.2), which stands in for yours.
%   Delete it once yours is in.
k = numel(c);
sizes = reshape(qpp().', 3, []);
f = sizes(2:3, sizes(1, :) == k);
i = (0:k - 1).';
[z1, tail1] = constituent(c);
[z2, tail2] = constituent(c(mod(f(1) * i + f(2) * i .^ 2, k) + 1));
% The 12 tail bits are dealt round the three streams.
d = [c, z1, z2; reshape([tail1; tail2], 3, 4).'];
d = d(:);
end

function [z, tail] = constituent(u)
% Modulo 2, 1 / (1 + D^2 + D^3) is (1 + D^2 + D^3 + D^4) / (1 - D^7), whose values stay small.
register = [mod(filter([1 0 1 1 1], [1 0 0 0 0 0 0 -1], u), 2); 0; 0; 0];
x = mod(filter([1 0 1 1], 1, register), 2);
z = mod(filter([1 1 0 1], 1, register), 2);
tail = reshape([x(end - 2:end), z(end - 2:end)].', [], 1);
z = z(1:end - 3);
end

function values = qpp()
% K, f1 and f2 of each block size (36.212 Table 5.1.3-3).
values = [
    @QPP@
];
end
