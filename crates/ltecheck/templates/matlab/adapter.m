function result = adapter(request)
%ADAPTER Answer one request of the suite.
%   For turbo_encode, request.bits is a column of request.k bits, of which the first
%   request.filler are filler bits. The result is the streams d0, d1 and d2 of 36.212 5.1.3.2
%   end to end, k + 4 bits each. A result that is text declines the request, with that reason.
switch request.op
    % ==== YOUR CODE ====
    % STUB: the turbo encoder in stub_turbo_encode.m
    case 'turbo_encode'
        result = stub_turbo_encode(request.bits);
    % ==== END OF YOUR CODE ====
    otherwise
        result = 'adapter.m has no case for it';
end
end
