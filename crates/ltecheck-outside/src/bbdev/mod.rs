//! The turbo and LDPC vectors of DPDK's test-bbdev.

mod blocks;
mod ldpc;
mod turbo;

use check_suite::bbdev::Data;

use crate::verification::Verification;

/// Does what the vector in `text` asks of a device, by the reference.
pub(crate) fn verify(text: &str) -> Result<Verification, String> {
    let data = Data::parse(text)?;
    let (kind, check): (_, fn(&Data) -> _) = match data.list("op_type")[..] {
        ["RTE_BBDEV_OP_TURBO_ENC"] => ("bbdev encoder vector", turbo::encode),
        ["RTE_BBDEV_OP_TURBO_DEC"] => ("bbdev decoder vector", turbo::decode),
        ["RTE_BBDEV_OP_LDPC_ENC"] => ("bbdev LDPC encoder vector", ldpc::encode),
        ["RTE_BBDEV_OP_LDPC_DEC"] => ("bbdev LDPC decoder vector", ldpc::decode),
        _ => {
            return Err(
                "`op_type` is not RTE_BBDEV_OP_TURBO_ENC, _TURBO_DEC, _LDPC_ENC or _LDPC_DEC"
                    .into(),
            );
        }
    };
    let mut verification = Verification::of_one(kind, check(&data)?);
    verification.note(data.uses());
    Ok(verification)
}
