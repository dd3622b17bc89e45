//! The implementation's side of the exec protocol.

use std::fmt::Display;
use std::io::{self, BufRead, Read, Write};

use check_model::{Implementation, Operation, Refusal, Reply, Response};
use check_suite::{Standards, guarded};
use serde::Deserialize;

use crate::llr_text;
use crate::protocol::{self, Answer, Greeting, HELLO, MAX_LINE_BYTES, VERSION};

/// Answers the requests of `ltecheck run --exec` until `input` ends or `output` is closed.
///
/// A line that makes no sense, and a panic of the implementation, get an `error` reply.
pub fn serve(
    standards: Standards,
    implementation: &mut dyn Implementation,
    mut input: impl BufRead,
    mut output: impl Write,
) -> io::Result<()> {
    let operations = standards.iter().flat_map(|standard| standard.operations()).collect();
    let mut server = Server { implementation, operations, case: None };
    let mut line = Vec::new();
    loop {
        line.clear();
        if input.by_ref().take(MAX_LINE_BYTES as u64 + 1).read_until(b'\n', &mut line)? == 0 {
            return Ok(());
        }
        if line.len() > MAX_LINE_BYTES {
            let message = format!("a line is longer than the limit of {MAX_LINE_BYTES} bytes");
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        let text = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
        if text.is_empty() {
            continue;
        }
        match output.write_all(&server.reply(text)).and_then(|()| output.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(()),
            other => other?,
        }
    }
}

/// What a line from the suite has beside its request.
#[derive(Deserialize)]
struct Envelope<'a> {
    id: Option<u64>,
    op: String,
    case: Option<String>,
    #[serde(borrow)]
    packed_llr: Option<Packed<'a>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "`packed_llr` is neither true nor hexadecimal digits")]
enum Packed<'a> {
    Values(&'a str),
    Offer(bool),
}

struct Server<'a> {
    implementation: &'a mut dyn Implementation,
    operations: Vec<Operation>,
    case: Option<String>,
}

impl Server<'_> {
    fn reply(&mut self, line: &[u8]) -> Vec<u8> {
        match serde_json::from_slice::<Envelope>(line) {
            Ok(Envelope { id, op, packed_llr, .. }) if op == HELLO => {
                let mut capabilities = self.implementation.capabilities();
                // Without a list, the suite would ask only for those of the first release.
                capabilities.operations.get_or_insert_with(|| self.operations.clone());
                let id = id.unwrap_or_default();
                let packed_llr = matches!(packed_llr, Some(Packed::Offer(true)));
                protocol::line(&Greeting { id, protocol: VERSION, capabilities, packed_llr })
            }
            Ok(envelope) => Answer::line(envelope.id, self.call(envelope, line)),
            Err(error) => Answer::line(None, Err(Refusal::Error(format!("bad request: {error}")))),
        }
    }

    fn call(&mut self, envelope: Envelope, line: &[u8]) -> Reply<Response> {
        let Envelope { op, case, packed_llr, .. } = envelope;
        let operation = self
            .operations
            .iter()
            .find(|known| known.name() == op)
            .ok_or_else(|| Refusal::not_offered(&op))?;
        let bad = |cause: &dyn Display| Refusal::Error(format!("bad request: {cause}"));
        let mut request =
            operation.parse_request(&String::from_utf8_lossy(line)).map_err(|cause| bad(&cause))?;
        if let (Some(Packed::Values(digits)), Some(llrs)) = (packed_llr, request.llrs_mut()) {
            llrs.0 = llr_text::read_packed(digits).map_err(|cause| bad(&cause))?;
        }
        let call = || {
            if let Some(name) = case.filter(|name| self.case.as_ref() != Some(name)) {
                self.implementation.begin_case(self.case.insert(name));
            }
            self.implementation.call(&request)
        };
        guarded(call).unwrap_or_else(|panic| Err(Refusal::Error(panic)))
    }
}
