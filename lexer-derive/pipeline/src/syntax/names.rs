//! The names that attributes know. Each is a variant, so a new one is a compile error in every
//! `match` that must handle it.

/// Declares an enum whose variants are spelt as the given words.
macro_rules! named {
    ($(#[$meta:meta])* $enumeration:ident { $($(#[$own:meta])* $variant:ident = $name:literal,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$meta])*
        pub enum $enumeration { $($(#[$own])* $variant,)* }

        impl $enumeration {
            pub const NAMES: &[&str] = &[$($name),*];

            pub fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }
        }
    };
}

named! {
    /// What `#[lexer(...)]` takes on the enum.
    EnumOption {
        Skip = "skip",
        Invalid = "invalid",
        Define = "define",
        IgnoreCase = "ignore_case",
        Bytes = "bytes",
        Error = "error",
        Extras = "extras",
        Modes = "modes",
        Before = "before",
        Recover = "recover",
        MustClose = "must_close",
        TabWidth = "tab_width",
        KeepBom = "keep_bom",
        Backend = "backend",
        StateLimit = "state_limit",
        Inspect = "inspect",
        Crate = "crate",
        Escapes = "escapes",
        FirstMatch = "first_match",
        Kind = "kind",
        NoWarnings = "no_warnings",
    }
}

named! {
    /// What a rule takes after its pattern.
    RuleOption {
        Callback = "callback",
        Priority = "priority",
        IgnoreCase = "ignore_case",
        FollowedBy = "followed_by",
        NotFollowedBy = "not_followed_by",
        Until = "until",
        UpTo = "up_to",
        Nested = "nested",
        Passing = "passing",
        Mode = "mode",
        Push = "push",
        Pop = "pop",
        Switch = "switch",
        Radix = "radix",
        Separator = "separator",
        Unescape = "unescape",
        Label = "label",
    }
}

named! {
    #[derive(Default)]
    Backend {
        #[default]
        Goto = "goto",
        Table = "table",
        Nfa = "nfa",
    }
}

impl RuleOption {
    /// Whether this name, standing alone, is that of a callback. Grammars had callbacks with the
    /// names of later options, and those must go on working.
    pub fn may_be_function(self) -> bool {
        match self {
            Self::Until
            | Self::UpTo
            | Self::Nested
            | Self::Passing
            | Self::Radix
            | Self::Separator
            | Self::Unescape
            | Self::Label => true,
            Self::Callback
            | Self::Priority
            | Self::IgnoreCase
            | Self::FollowedBy
            | Self::NotFollowedBy
            | Self::Mode
            | Self::Push
            | Self::Pop
            | Self::Switch => false,
        }
    }
}
