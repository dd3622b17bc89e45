use lte_fast::stages::TurboDecoder;
use lte_fast::{Backend, BackendError, Noise, Receiver, SoftBuffer, Transmitter};

#[test]
fn every_available_backend_is_forced_by_its_name() {
    assert_eq!(Backend::available().last().map(|backend| backend.name()), Some("portable"));
    for name in Backend::NAMES {
        let listed = Backend::available().iter().find(|backend| backend.name() == name);
        assert_eq!(name.parse(), listed.copied().ok_or(BackendError::Unavailable(name.into())));
    }
    assert_eq!("sse".parse::<Backend>(), Err(BackendError::Unknown("sse".into())));
}

/// Does not compile if an object stops being `Send`.
const _: fn() = || {
    fn is_send<T: Send>() {}
    is_send::<(Transmitter, Receiver, SoftBuffer, Noise, TurboDecoder)>();
};
