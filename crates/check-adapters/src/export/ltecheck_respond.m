function ltecheck_respond(file, request, result, why)
%LTECHECK_RESPOND Write the response to one exported request, for `ltecheck grade`.
%   FILE is from fopen, and REQUEST an element of `requests`. By REQUEST.answer, RESULT is:
%     bits, llr, lengths    a vector
%     blocks, llr_blocks    a cell array of vectors
%     symbols               a complex vector
%     decoded               a struct with crc_ok and payload
%     marked                text such as '1yxx', or a vector with 2 or -1 for x, and 3 or -2 for y
%     uci_symbols           a struct with q_prime_ack, q_prime_ri, q_prime_cqi and g
%     pusch                 a struct with those of ack, ri, cqi and data that were sent, each as decoded
%     crc_ok, c_init, n_ir  a scalar
%     n_re                  a scalar
%     tbs                   a scalar, or [] if there is none
%     cqi, mcs, scheduled   a struct with the fields of the protocol, or [] if there is none
%   A filler bit may be NaN or -1, and is sent as 0.
%
%   LTECHECK_RESPOND(FILE, REQUEST, 'unsupported', WHY) declines the request, and so does WHY
%   alone in place of RESULT. LTECHECK_RESPOND(FILE, REQUEST, 'error', WHY) reports that it
%   failed, and so does the exception of a `catch` in place of RESULT, or a RESULT of another form.
if nargin == 4
    key = validatestring(result, {'unsupported', 'error'});
    text = jsonencode(char(why));
elseif isa(result, 'MException') || isfield(result, 'identifier')  % Octave may catch a struct.
    key = 'error';
    text = jsonencode(result.message);
elseif is_text(result) && ~(strcmp(request.answer, 'marked') && all(ismember(char(result), '01xy')))
    key = 'unsupported';
    text = jsonencode(char(result));
else
    try
        key = request.answer;
        text = json(key, result);
    catch problem
        key = 'error';
        text = jsonencode(['the result is not of the form `' request.answer '`: ' problem.message]);
    end
end
fprintf(file, '{"id":%d,"%s":%s}\n', request.id, key, text);
end

function text = json(key, value)
switch key
    case {'bits', 'payload'}
        padded = [double(value(:) > 0); zeros(mod(-numel(value), 8), 1)];
        digits = '0123456789abcdef';
        text = sprintf('{"n":%d,"hex":"%s"}', numel(value), digits([8 4 2 1] * reshape(padded, 4, []) + 1));
    case {'llr', 'lengths'}
        text = list(sprintf('%.9g,', value));
    case 'marked'
        if ~is_text(value)
            letters = 'yx01xy';
            value = letters(double(value(:).') + 3);
        end
        text = ['"' reshape(char(value), 1, []) '"'];
    case 'symbols'
        text = list(sprintf('[%.9g,%.9g],', [real(value(:)), imag(value(:))].'));
    case 'blocks'
        text = each('bits', value);
    case 'llr_blocks'
        text = each('llr', value);
    case 'crc_ok'
        text = jsonencode(logical(value));
    case 'i_tbs'
        text = jsonencode(num2str(value));
    otherwise
        if isempty(value)
            text = 'null';
        elseif isstruct(value)
            member = @(name) ['"' name '":' json(name, value.(name))];
            text = ['{' strjoin(cellfun(member, fieldnames(value).', 'UniformOutput', false), ',') '}'];
        else
            text = sprintf('%.15g', value);
        end
end
end

function answer = is_text(value)
answer = ischar(value) || isstring(value);
end

function text = each(key, values)
text = ['[' strjoin(cellfun(@(value) json(key, value), values(:).', 'UniformOutput', false), ',') ']'];
end

function text = list(items)
text = ['[' items(1:end - 1) ']'];
end
