//! Faults in control information on PUSCH.

use lte_phy::uci::{self, Code, Field, Layout, MarkedBit, PerField, PuschFormat};
use lte_phy::{Error, Modulation};
use lte_tables::Ratio;
use lte_vectors::UciField;
use lte_vectors::cause::*;

use crate::chain::Parts;
use crate::fault::Fault;

const fn fault(
    name: &'static str,
    cause: Cause,
    description: &'static str,
    install: fn(&mut Parts),
) -> Fault {
    Fault::new(name, cause, description, install).hidden("they have no control information")
}

pub(super) const FAULTS: &[Fault] = &[
    fault("ack-offset-101", CONTROL_SIZE, "The HARQ-ACK offset 126 is entered as 101", |parts| {
        parts
            .control
            .offset
            .push(|format, field, beta| set_ack_offset(format, field, beta, 14, 101));
    }),
    fault(
        "ack-offset-15-missing",
        CONTROL_SIZE,
        "HARQ-ACK offset index 15 reads index 0",
        |parts| {
            parts
                .control
                .offset
                .push(|format, field, beta| set_ack_offset(format, field, beta, 15, 2));
        },
    ),
    fault("ack-offset-15-zero", CONTROL_SIZE, "HARQ-ACK offset index 15 reads as 0", |parts| {
        parts.control.offset.push(|format, field, beta| set_ack_offset(format, field, beta, 15, 0));
    }),
    fault("crc-counted-at-11-bits", CONTROL_SIZE, "Q' of an 11-bit CQI counts a CRC", |parts| {
        parts.control.offset.push(|format, field, beta| {
            if field == Field::Cqi && format.lengths.cqi == 11 && format.tbs > 0 {
                *beta = *beta * Ratio::new(19, 11);
            }
        });
    }),
    fault(
        "first-allocation-forgotten",
        CONTROL_SIZE,
        "Q' follows a retransmission's PRBs",
        |parts| {
            parts.control.misread_format.push(|it| {
                (it.n_prb_initial, it.n_symb_initial) = (it.grid.n_prb, it.grid.n_symb);
            });
        },
    ),
    fault(
        "offset-ratio-in-floats",
        CONTROL_SIZE,
        "Without data, a whole Q' is rounded up",
        |parts| {
            parts.control.q_prime.push(in_floating_point);
        },
    ),
    fault(
        "cqi-size-not-at-rank-1",
        CONTROL_SIZE,
        "O_CQI-MIN is the real size of the CQI",
        |parts| {
            parts.control.misread_format.push(|it| {
                it.o_cqi_min = Code::of(Field::Cqi, it.lengths.cqi).protected_bits(it.lengths.cqi);
            });
        },
    ),
    fault("cqi-limited-in-bits", ERROR_RETURNED, "CQI may have a symbol for each bit", |parts| {
        parts.control.q_prime.push(|format, q_prime| {
            if format.tbs > 0 && q_prime.ri + q_prime.cqi == format.grid.cells() {
                q_prime.cqi *= format.grid.modulation.qm();
            }
            Ok(())
        });
    }),
    fault("no-qm-without-data", NO_ANSWER, "Without data Qm stays 0, and is divided by", |parts| {
        parts.control.misread_format.push(|format| {
            if format.tbs == 0 {
                // Unlike a panic, this prints nothing among the report.
                std::panic::resume_unwind(Box::new("attempt to divide by zero"));
            }
        });
    }),
    fault(
        "last-x-unwritten",
        PLACEHOLDERS,
        "One HARQ-ACK bit in 64QAM lacks its last x",
        |parts| {
            parts
                .control
                .unwritten
                .push(|r, i| (r.field, r.bits.len(), r.qm, i % 6) == (UciField::Ack, 1, 6, 5));
        },
    ),
    fault(
        "two-bundling-weights",
        CONTROL_CODING,
        "Bundling uses two of the four weights",
        |parts| {
            parts.control.misread_field.push(|r| {
                // Rows 2 and 3 of Table 5.2.2.6-A start like rows 0 and 1.
                r.n_bundled = r.n_bundled.checked_sub(1).map_or(0, |row| row % 2 + 1);
            });
        },
    ),
    fault("second-ri-bit-dropped", CONTROL_CODING, "RI 01 and 11 are sent as 10", |parts| {
        parts.control.misread_field.push(|r| {
            if (r.field, r.bits.len()) == (UciField::Ri, 2) {
                r.bits = [r.bits.any(), false].into_iter().collect();
            }
        });
    }),
    fault(
        "long-ack-unsent",
        CONTROL_CODING,
        "From 11 bits on, HARQ-ACK is sent as zeros",
        |parts| {
            parts.control.unwritten.push(|r, _| r.field == UciField::Ack && r.bits.len() > 10);
        },
    ),
    fault("cqi-third-row-lost", CONTROL_CODING, "A CQI's interleaver has only two rows", |parts| {
        parts.control.unwritten.push(|r, i| {
            // Two rows hold 64 bits, and the columns are read one after another.
            r.field == UciField::Cqi && r.bits.len() + uci::CRC8_BITS > 64 && i % 3 == 2
        });
    }),
    fault("cqi-buffer-of-1280-bits", CONTROL_CODING, "Coded CQI ends after 1280 bits", |parts| {
        parts.control.unwritten.push(|r, i| r.field == UciField::Cqi && i >= 1280);
    }),
    fault(
        "cqi-crc-unchecked",
        CONTROL_CODING,
        "A long field is always reported as good",
        |parts| {
            parts.control.decode_field =
                |coding, llrs| Ok(lte_phy::Decoded { crc_ok: true, ..coding.decode(llrs)? });
        },
    ),
    fault("ri-bits-counted-as-symbols", ERROR_RETURNED, "RI makes the matrix too large", |parts| {
        parts.control.multiplex = |layout, control, data| {
            let (grid, ri) = (layout.grid(), layout.q_prime().ri);
            let rows = (grid.cells() - ri + ri * grid.modulation.qm()) / grid.n_symb;
            if rows > grid.rows() {
                return Err(Error::Length {
                    name: "a column",
                    actual: rows,
                    expected: grid.rows(),
                });
            }
            layout.interleave(control, data)
        };
    }),
    fault(
        "control-without-256qam",
        CONTROL_PLACEMENT,
        "In 256QAM the matrix stays empty",
        |parts| {
            parts.control.multiplex = |layout, control, data| match layout.grid() {
                grid if grid.modulation == Modulation::Qam256 => {
                    Ok(vec![MarkedBit::Zero; grid.bits()])
                }
                _ => layout.interleave(control, data),
            };
        },
    ),
    fault("ack-left-in-data", CONTROL_PLACEMENT, "HARQ-ACK is decoded as data too", |parts| {
        parts.control.separate = |layout, llrs| {
            let (mut separated, mut q_prime) = (layout.deinterleave(llrs)?, layout.q_prime());
            q_prime.ack = 0;
            separated.data = Layout::new(layout.grid(), q_prime)?.deinterleave(llrs)?.data;
            Ok(separated)
        };
    }),
    fault("one-value-erased", CONTROL_PLACEMENT, "HARQ-ACK erases one value a symbol", |parts| {
        parts.control.separate = |layout, llrs| {
            let (mut separated, mut q_prime) = (layout.deinterleave(llrs)?, layout.q_prime());
            let (mut left, width) = (llrs.to_vec(), layout.grid().cell_bits());
            layout.cells_of(Field::Ack).into_iter().for_each(|cell| left[cell * width] = 0.0);
            q_prime.ack = 0;
            separated.data = Layout::new(layout.grid(), q_prime)?.deinterleave(&left)?.data;
            Ok(separated)
        };
    }),
    fault("ri-over-first-llr", CONTROL_PLACEMENT, "RI is written over the first LLR", |parts| {
        parts.control.keeps_x = true;
        parts.control.separate = |layout, llrs| {
            let (mut separated, width) = (layout.deinterleave(llrs)?, layout.grid().cell_bits());
            let first = separated.control.cqi.iter_mut().chain(&mut separated.data).next();
            if let (Some(first), Some(last)) = (first, layout.cells_of(Field::Ri).iter().max()) {
                *first = llrs[(last + 1) * width - 1];
            }
            Ok(separated)
        };
    }),
    fault("ack-ignores-layers", CONTROL_PLACEMENT, "A cell of HARQ-ACK has Qm bits", |parts| {
        parts.control.multiplex = |layout, control, data| {
            let (mut q_prime, mut others) = (layout.q_prime(), control.clone());
            (q_prime.ack, others.ack) = Default::default();
            let mut output = Layout::new(layout.grid(), q_prime)?.interleave(&others, data)?;
            let qm = layout.grid().modulation.qm();
            for (cell, symbol) in layout.cells_of(Field::Ack).iter().zip(control.ack.chunks(qm)) {
                output[cell * qm..][..symbol.len()].copy_from_slice(symbol);
            }
            Ok(output)
        };
    }),
    fault("bundling-not-undone", CONTROL_CODING, "The receiver ignores N_bundled", |parts| {
        parts.control.expected_bundling = |_| 0;
    }),
    fault("q-prime-from-prbs", CONTROL_SIZE, "Q' counts PRBs in place of subcarriers", |parts| {
        parts.control.offset.push(|format, _, beta| {
            *beta = *beta * Ratio::new(1, if format.tbs > 0 { 12 } else { 1 });
        });
    }),
    fault("y-in-bit-1", PLACEHOLDERS, "A y in a subframe's second bit is sent as 0", |parts| {
        parts.control.resolve = |marked, c_init| {
            let mut marked = marked.to_vec();
            if marked.get(1) == Some(&MarkedBit::Y) {
                marked[1] = MarkedBit::Zero;
            }
            uci::scramble(&marked, c_init)
        };
    }),
];

fn set_ack_offset(format: &PuschFormat, field: Field, beta: &mut Ratio, index: usize, value: u64) {
    if field == Field::Ack && format.offset_indices.ack == index {
        *beta = Ratio::new(value, 1);
    }
}

/// 36.212 5.2.4.1 in single precision.
fn in_floating_point(format: &PuschFormat, q_prime: &mut PerField<usize>) -> Result<(), Error> {
    let grid = format.grid;
    if format.tbs > 0 {
        return Ok(());
    }
    let beta = |field| format.beta(field).map(|beta| beta.to_f64() as f32);
    for field in [Field::Ack, Field::Ri].into_iter().filter(|&field| format.lengths[field] > 0) {
        let ratio = beta(field)? / beta(Field::Cqi)?;
        let symbols =
            (format.lengths[field] * grid.cells()) as f32 * ratio / format.o_cqi_min as f32;
        q_prime[field] = (symbols.ceil() as usize).min(4 * grid.rows());
    }
    q_prime.cqi = grid.cells() - q_prime.ri;
    Ok(())
}
