//! A user's library, which needs neither `std` nor `alloc`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs, rust_2018_idioms, unreachable_pub)]

macro_rules! lexer {
    ($backend:ident) => {
        /// The lexer on one backend.
        pub mod $backend {
            /// A token.
            #[derive(lexer_core::Lexer, Debug, PartialEq, Eq)]
            #[lexer(backend = $backend, modes(Code, Comment), skip = r"\s+", inspect)]
            #[lexer(kind = Kind)]
            #[lexer(skip("<", mode(*), push = Comment), skip(">", mode = Comment, pop))]
            #[lexer(skip("[^<>]+", mode = Comment), skip = r"(?s)/\*.*?\*/")]
            pub enum Token<'s> {
                /// A keyword.
                #[token("let")]
                #[token("if")]
                #[token("else")]
                Keyword,
                /// A name, without a last `n`.
                #[regex("[mn]+", followed_by = "n+")]
                #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
                Name(&'s str),
                /// A number.
                #[lexer(label = "number")]
                #[regex("[0-9]+")]
                #[regex("0x[0-9a-f]+", |s| u64::from_str_radix(&s.slice()[2..], 16))]
                #[regex("(?<value>[0-9]+)u[0-9]*")]
                Int(u64),
                /// An operator.
                #[regex("[=/*;]")]
                Sign,
            }
        }
    };
}

lexer!(goto);
lexer!(table);
lexer!(nfa);
