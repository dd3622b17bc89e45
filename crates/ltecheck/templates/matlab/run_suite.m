function run_suite(options)
%RUN_SUITE Test adapter.m: export the stimuli, answer them, and grade the answers.
%   RUN_SUITE(OPTIONS) passes options or filters to `ltecheck export`. Call it in its own folder.
if nargin == 0
    options = '';
end
% While adapter.m has its STUB line, reports say that a stub answered.
stub = regexp(fileread('adapter.m'), '% STUB: ([\w .]+)', 'tokens', 'once');
if ~isempty(stub)
    options = [options ' --stub "' stub{1} '"'];
end
folder = fullfile('build', 'export');
if exist(folder, 'dir')
    delete(fullfile(folder, 'responses', '*'));
end
ltecheck(['export --out ' folder ' --format mat --capabilities capabilities.json ' options]);
addpath(folder);  % for ltecheck_respond
responses = fopen(fullfile(folder, 'responses', 'adapter.jsonl'), 'w');
for file = dir(fullfile(folder, '*.mat')).'
    for request = getfield(load(fullfile(folder, file.name)), 'requests')
        if request.fresh
            clear('adapter');  % forgets its persistent variables, such as a soft buffer
        end
        try
            result = adapter(request);
        catch failure
            result = failure;
        end
        ltecheck_respond(responses, request, result);
    end
end
fclose(responses);
ltecheck(['grade ' folder ' --known-failures known-failures.txt --junit ltecheck.xml']);
end

function ltecheck(words)
if system(['ltecheck ' words]) ~= 0
    error('ltecheck:failed', '`ltecheck %s` failed: see above\n', strtok(words));
end
end
