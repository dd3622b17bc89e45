//! Which requests lie beyond what an implementation declares.

use check_model::{Capabilities, Operation, Refusal, Role, Step};
use check_space::shared::*;
use check_space::{Condition, Parameter, Parameters, Term, Value};

/// The largest magnitude among the integer LLRs that vectors expect to be kept exactly.
const EXACT_RANGE: f32 = 7.0;

/// Why a case that no network can cause is left out.
pub const BEYOND_SCHEDULING: &str = "beyond the limit `beyond_scheduling`";

/// An implementation's declaration, as the conditions under which it is not asked.
pub struct Bounds {
    /// What it declares.
    pub capabilities: Capabilities,
    /// Each with the words for it.
    limits: Vec<(Condition, String)>,
    is_coarse: bool,
}

impl Bounds {
    /// `own` are the conditions that a standard adds for this declaration, each with the words for it.
    pub fn new(capabilities: Capabilities, own: Vec<(Condition, String)>) -> Self {
        let Capabilities { limits, conventions, .. } = &capabilities;
        let above = |parameter, limit: Option<usize>| {
            let least = u32::try_from(limit?).ok()?.checked_add(1)?;
            Some(vec![Term::between(parameter, Some(least), None)])
        };
        let unless = |is_handled: bool, parameter: Parameter, value: Value| {
            (!is_handled).then(|| vec![Term::among(parameter, [value])])
        };
        let flag = |is_handled, parameter| unless(is_handled, parameter, true.into());
        let on =
            |link: &str, limit| Some([vec![Term::among(LINK, [link])], above(QM, limit)?].concat());
        let named = [
            ("max_qm", above(QM, Some(limits.max_qm))),
            ("max_qm_downlink", on("dl", limits.max_qm_downlink)),
            ("max_qm_uplink", on("ul", limits.max_qm_uplink)),
            ("max_code_blocks", above(C, limits.max_code_blocks)),
            ("max_k", above(K, limits.max_k)),
            ("max_tbs", above(TBS, Some(limits.max_tbs))),
            ("max_layers", above(LAYERS, Some(limits.max_layers))),
            ("filler_bits", flag(limits.filler_bits, FILLER)),
            ("unequal_blocks", flag(limits.unequal_blocks, UNEQUAL_BLOCKS)),
            ("partial_bytes", flag(limits.partial_bytes, PARTIAL_BYTES)),
            ("downlink", unless(limits.downlink, LINK, "dl".into())),
            ("uplink", unless(limits.uplink, LINK, "ul".into())),
            ("limited_buffer", flag(limits.limited_buffer, LIMITED)),
            ("harq", flag(limits.harq, COMBINES)),
            ("extreme_llrs", flag(limits.extreme_llrs, EXTREME_LLRS)),
        ];
        let worded = |(name, terms): (_, Option<_>)| {
            Some((Condition(terms?), format!("the limit `{name}`")))
        };
        let is_coarse = conventions.llr_width.is_some()
            && (conventions.llr_range() < EXACT_RANGE || conventions.unit().fract() != 0.0);
        Self {
            limits: named.into_iter().filter_map(worded).chain(own).collect(),
            is_coarse,
            capabilities,
        }
    }

    /// Why the implementation is not asked for `operation` with these parameters, if it is not.
    pub fn exclusion(&self, operation: Operation, parameters: &Parameters) -> Option<String> {
        if !self.capabilities.offers(operation) {
            let Refusal::Unsupported(reason) = Refusal::not_offered(operation.name()) else {
                return None;
            };
            return Some(reason);
        }
        self.exceeded(operation, parameters)
    }

    /// The same, whether or not it offers `operation`.
    pub fn exceeded(&self, operation: Operation, parameters: &Parameters) -> Option<String> {
        let Capabilities { limits, specs, .. } = &self.capabilities;
        if let (Some(spec), Some(followed)) = (parameters.text(SPEC), specs)
            && !followed.iter().any(|name| name.eq_ignore_ascii_case(spec))
        {
            return Some(format!("the spec {spec} is not followed"));
        }
        if let Some((_, words)) = self.limits.iter().find(|(limit, _)| limit.holds(parameters)) {
            return Some(format!("beyond {words}"));
        }
        // A stage that knows no link is asked for whatever either link needs.
        let is_dense = |limit: Option<usize>| limit.is_some() && parameters.number(QM) > limit;
        let [down, up] = [limits.max_qm_downlink, limits.max_qm_uplink].map(is_dense);
        if parameters.number(LINK).is_none()
            && (down || up)
            && (down || !limits.downlink)
            && (up || !limits.uplink)
        {
            return Some(format!(
                "beyond the limit `max_qm_{}link`",
                if down { "down" } else { "up" }
            ));
        }
        let keeps_values =
            parameters.holds(COMBINES) || matches!(operation.role(), Role::Moves | Role::Adds);
        if keeps_values && self.is_coarse && !parameters.holds(AT_EDGE) {
            return Some("beyond LLRs that cannot hold the integers -7 to 7 exactly".into());
        }
        let excluded =
            limits.exclude.iter().find(|excluded| excluded.covers(operation, parameters))?;
        Some(format!("beyond the limit `exclude` ({excluded})"))
    }

    /// Why the implementation is not asked for `step`, which has these `parameters`, if it is not.
    pub fn step_exclusion(&self, step: &Step, parameters: &Parameters) -> Option<String> {
        self.answer_exclusion(step.request.operation(), parameters, step.signs_only)
    }

    /// The same for a request of whose answer all is judged, or only the signs.
    pub(crate) fn answer_exclusion(
        &self,
        operation: Operation,
        parameters: &Parameters,
        signs_only: bool,
    ) -> Option<String> {
        let needs_true_llrs = operation.role() == Role::Demaps && !signs_only;
        self.exclusion(operation, parameters).or_else(|| {
            (needs_true_llrs && !self.capabilities.limits.true_llrs)
                .then(|| "beyond the limit `true_llrs`".into())
        })
    }
}
