# With MATLAB: make RUN='matlab -batch'
RUN ?= octave-cli --norc --no-history --eval

check:
	$(RUN) "run_suite('$(OPTIONS)')"

clean:
	rm -rf build ltecheck.xml

.PHONY: check clean
