//! The enumerations of requests, each with its spelling in specs, vectors and commands.

use core::fmt;

/// Text that names no value of the type asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownName {
    pub(crate) what: &'static str,
    pub(crate) choices: &'static [&'static str],
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}", self.what)?;
        for (position, choice) in self.choices.iter().enumerate() {
            write!(f, "{} {choice}", if position == 0 { ":" } else { "," })?;
        }
        Ok(())
    }
}

impl core::error::Error for UnknownName {}

macro_rules! named_enum {
    (
        $(#[$meta:meta])* $type:ident, $what:literal,
        { $($(#[$doc:meta])* $variant:ident = $name:literal,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $type {
            $($(#[$doc])* #[doc = concat!("Spelled `", $name, "`.")] $variant,)*
        }

        impl $type {
            /// Every value.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its spelling, which `FromStr` reads in any letter case.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl core::str::FromStr for $type {
            type Err = $crate::UnknownName;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let found = Self::ALL.iter().find(|value| value.name().eq_ignore_ascii_case(text));
                found.copied().ok_or($crate::UnknownName { what: $what, choices: &[$($name),*] })
            }
        }

        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}
pub(crate) use named_enum;

named_enum! {
    /// The direction of a shared channel.
    Link, "a link", { Downlink = "downlink", Uplink = "uplink", }
}

named_enum! {
    /// A DCI format (36.212 5.3.3.1). Formats 0, 0C and 4 are uplink grants.
    #[non_exhaustive]
    DciFormat, "a DCI format", {
        F0 = "0", F1 = "1", F1A = "1A", F1B = "1B", F1C = "1C", F1D = "1D",
        F2 = "2", F2A = "2A", F2B = "2B", F2C = "2C", F2D = "2D", F4 = "4", F0C = "0C",
    }
}

named_enum! {
    /// The kind of identifier that scrambles the CRC of a DCI.
    #[non_exhaustive]
    Rnti, "an RNTI", {
        C = "C-RNTI", SpsC = "SPS-C-RNTI", TemporaryC = "TC-RNTI",
        P = "P-RNTI", Ra = "RA-RNTI", Si = "SI-RNTI", Sc = "SC-RNTI",
    }
}

named_enum! {
    /// The length of the cyclic prefix.
    CyclicPrefix, "a cyclic prefix", { Normal = "normal", Extended = "extended", }
}

named_enum! {
    /// Which of the alternative CQI and MCS tables RRC has configured for a cell.
    #[non_exhaustive]
    AltCqiTable, "a table setting", {
        /// Neither parameter.
        None = "none",
        /// `altCQI-Table-r12`.
        Qam256 = "256QAM",
        /// `altCQI-Table-1024QAM-r15`.
        Qam1024 = "1024QAM",
    }
}

named_enum! {
    /// The aperiodic CSI report that an uplink grant asks for (36.213 8.6.2).
    CsiRequest, "a CSI request", {
        /// No report.
        None = "none",
        /// For one cell and CSI process.
        Single = "single",
        /// For several cells, or two to five CSI processes.
        Several = "several",
        /// For more than five CSI processes.
        Many = "many",
    }
}

named_enum! {
    /// The factor by which the scaled entries of a 6-bit MCS table narrow the TBS column:
    /// `altMCS-TableScalingConfig-r15` (36.213 7.1.7).
    #[non_exhaustive]
    Scaling, "a scaling factor", {
        Half = "1/2", FiveEighths = "5/8", ThreeQuarters = "3/4", SevenEighths = "7/8",
    }
}

impl Scaling {
    /// The factor, in eighths.
    pub const fn eighths(self) -> u32 {
        match self {
            Self::Half => 4,
            Self::FiveEighths => 5,
            Self::ThreeQuarters => 6,
            Self::SevenEighths => 7,
        }
    }
}

impl Rnti {
    /// Whether it addresses every UE of a cell or a group, not one.
    pub const fn is_broadcast(self) -> bool {
        matches!(self, Self::P | Self::Ra | Self::Si | Self::Sc)
    }
}

impl DciFormat {
    /// The link that it schedules.
    pub const fn link(self) -> Link {
        match self {
            Self::F0 | Self::F0C | Self::F4 => Link::Uplink,
            _ => Link::Downlink,
        }
    }
}

/// A set of DCI formats.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DciFormats(u32);

impl DciFormats {
    /// The set of these formats.
    pub const fn of(formats: &[DciFormat]) -> Self {
        let (mut bits, mut rest) = (0, formats);
        while let [first, others @ ..] = rest {
            bits |= 1 << *first as u32;
            rest = others;
        }
        Self(bits)
    }

    /// Whether `format` is in the set.
    pub const fn contains(self, format: DciFormat) -> bool {
        self.0 >> format as u32 & 1 == 1
    }

    /// Its members, in the order of [`DciFormat::ALL`].
    pub fn iter(self) -> impl Iterator<Item = DciFormat> {
        DciFormat::ALL.iter().copied().filter(move |&format| self.contains(format))
    }
}

impl fmt::Debug for DciFormats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
