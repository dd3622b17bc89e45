//! Counts each thread's requests for memory.

#![allow(unsafe_code, reason = "an allocator cannot be written without")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lte_fast::{Backend, Noise, SoftBuffer, Transmitter, demap, modulate};
use lte_phy::modulation::Symbol;
use lte_phy::{Link, Modulation, TransportFormat};

use crate::common::{noiseless, receiver};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static REQUESTED: Cell<usize> = const { Cell::new(0) };
}

// SAFETY: every request goes unchanged to the system's allocator, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        REQUESTED.set(REQUESTED.get() + layout.size());
        // SAFETY: the caller upholds the contract, which is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System.alloc` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn bytes_requested(work: impl FnOnce()) -> usize {
    let before = REQUESTED.get();
    work();
    REQUESTED.get() - before
}

#[test]
fn the_steady_state_allocates_nothing() {
    let (backend, mut receiver) = (Backend::best(), receiver());
    let (mut transmitter, mut buffers) = (Transmitter::new(backend), vec![SoftBuffer::new(); 3]);
    let (mut payload, mut symbols, mut llrs) =
        ([0; 2000], vec![Symbol::ZERO; 6000], vec![0.0; 24_000]);
    let downlink = TransportFormat::downlink(12_961, Modulation::Qam16, 24_000);
    let uplink = TransportFormat { link: Link::Uplink { n_symb: 12 }, tbs: 100, ..downlink };
    let mut round = |seed: u32| {
        for (first, rv) in [(downlink, 0), (downlink, 2), (uplink, 0)] {
            let format = TransportFormat { rv, c_init: seed, ..first };
            let (mut noise, payload) =
                (Noise::new(backend, seed.into(), 0), &mut payload[..format.tbs.div_ceil(8)]);
            for buffer in &mut buffers {
                noise.fill_bytes(payload);
                transmitter.encode(format.tbs, payload).unwrap();
                let sent = transmitter.transmit(&format).unwrap();
                modulate(format.modulation, sent, &mut symbols).unwrap();
                noise.add_to(&mut symbols, 0.1);
                demap(backend, format.modulation, &symbols, &[0.1], &mut llrs).unwrap();
                buffer.clear();
                receiver.combine(buffer, &format, &llrs).unwrap();
            }
            assert_eq!(receiver.decode_batch(&buffers).len(), 3);
            receiver.receive(&format, &llrs).unwrap();
        }
    };
    assert!(bytes_requested(|| round(0)) > 0);
    assert_eq!(bytes_requested(|| (1..4).for_each(round)), 0);
}

#[test]
fn memory_grows_linearly_with_the_code_blocks() {
    let [usual, tenfold] = [16, 160].map(|blocks| {
        let format =
            TransportFormat::downlink(blocks * 6120 - 24, Modulation::Qam256, blocks * 7504);
        let payload = vec![0x5A; format.tbs / 8];
        bytes_requested(|| {
            let llrs = noiseless(&format, &payload, 1.0);
            assert!(receiver().receive(&format, &llrs).unwrap().payload == payload);
        })
    });
    assert!(tenfold < 11 * usual, "{usual} and {tenfold} bytes");
}
