function bench(folder)
%BENCH Answer the stimuli that `ltecheck export --format mat` wrote into FOLDER.
addpath(folder);
out = fopen(fullfile(folder, 'responses', 'octave.jsonl'), 'w');
for file = dir(fullfile(folder, '*.mat')).'
    stimuli = load(fullfile(folder, file.name));
    assert(stimuli.ltecheck_version == 1);
    for request = stimuli.requests
        ltecheck_respond(out, request, answer(request));
    end
end
fclose(out);
end

function result = answer(r)
switch r.op
    case 'block_lengths'
        symbols = r.g / (r.qm * r.layers);
        result = r.qm * r.layers * floor((symbols + (0:r.c - 1)) / r.c);
    case 'concatenate'
        result = vertcat(r.blocks{:});
    case 'scramble'
        result = xor(r.bits, gold(r.c_init, numel(r.bits)));
    case 'descramble'
        result = r.llr .* (1 - 2 * gold(r.c_init, numel(r.llr)));
    case 'modulate'
        signs = reshape(1 - 2 * r.bits, r.qm, []);
        result = (level(signs(1:2:end, :)) + 1i * level(signs(2:2:end, :))) / sqrt(2 * (2 ^ r.qm - 1) / 3);
    otherwise
        result = 'this bench lacks it';
end
end

% 36.211 7.2. The recurrences give 28 new values at a time.
function c = gold(c_init, count)
x1 = [1; zeros(count + 1660, 1)];
x2 = [bitget(c_init, 1:31).'; zeros(count + 1630, 1)];
for first = 1:28:count + 1600
    n = first:first + 27;
    x1(n + 31) = mod(x1(n + 3) + x1(n), 2);
    x2(n + 31) = mod(x2(n + 3) + x2(n + 2) + x2(n + 1) + x2(n), 2);
end
c = mod(x1(1600 + (1:count)) + x2(1600 + (1:count)), 2);
end

% 36.211 7.1: one axis, from the signs of its bits.
function x = level(signs)
x = 0;
for row = size(signs, 1):-1:1
    x = signs(row, :) .* (2 ^ (size(signs, 1) - row) - x);
end
end
