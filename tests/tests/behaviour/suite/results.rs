//! Wrappers in wrappers, and fields that own or share their text.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use lexer_core::{ErrorKind, Filter, LexError, Lexer, Scanner};
use lexer_tests::{kinds, messages};

fn mine() -> LexError {
    LexError::new(ErrorKind::Other("mine"), 0..0)
}

/// Checks that the error of each callback, and of the hook, arrives.
macro_rules! nested_errors {
    ($test:ident, $($option:tt)*) => {
        #[test]
        fn $test() {
            fn hook(scanner: &mut Scanner<'_, Token>) -> Result<Option<Result<Token, LexError>>, LexError> {
                Ok(std::mem::take(&mut scanner.extras).then(|| Err(mine())))
            }
            lexer! {
                #[lexer(extras = bool, before = hook, skip("h", |s| s.extras = true), $($option)*)]
                enum Token {
                    #[token("a", |_| Some(Err::<u8, _>(mine())))]
                    #[token("b", |_| Filter::Emit(Err::<u8, _>(mine())))]
                    #[token("c", |_| Ok::<_, LexError>(Err::<u8, _>(mine())))]
                    #[token("d", |_| Err::<Result<u8, LexError>, _>(mine()))]
                    #[token("e", |_| Err::<Option<u8>, _>(mine()))]
                    #[token("f", |_| Err::<Filter<u8>, _>(mine()))]
                    Value(u8),
                }
            }
            assert_eq!(messages::<Token>("abcdefh"), ["mine at byte 0"; 7]);
        }
    };
}

nested_errors!(nested_errors_arrive_with_the_default_type,);
nested_errors!(nested_errors_arrive_with_a_custom_type, error = String);

#[test]
fn nested_values_need_no_annotations() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[regex("a[0-9]+", |s| s.slice().strip_prefix('a').map(str::parse))]
            #[regex("b[0-9]+", |s| Filter::Emit(s.slice()[1..].parse().ok()))]
            #[regex("c[0-9]+", |s| Some(if s.slice() == "c0" { Filter::Skip } else { Filter::Emit(3) }))]
            #[regex("d[0-9]+", |s| Some(s.slice()[1..].parse().ok()))]
            #[regex("e[0-9]+", |s| Filter::Emit(Filter::Emit(s.slice().len() as u8)))]
            Byte(u8),
        }
    }
    assert_eq!(
        kinds::<Token>("a1 a300 b2 b300 c0 c1 d4 d300 e5"),
        "Byte(1) ERR Byte(2) ERR Byte(3) Byte(4) ERR Byte(2)"
    );
}

#[test]
fn smart_pointers_get_the_lexeme() {
    lexer! {
        enum Text<'s> {
            #[token("a")] A(Cow<'s, str>), #[token("b")] B(Box<str>), #[token("c")] C(Rc<str>), #[token("d")] D(Arc<str>),
        }
    }
    lexer! {
        #[lexer(bytes)]
        enum Bytes<'s> {
            #[token(b"\xFF")] A(Cow<'s, [u8]>), #[token("b")] B(Box<[u8]>), #[token("c")] C(Rc<[u8]>),
            #[token("d")] D(Arc<[u8]>), #[token("e")] E(Vec<u8>),
        }
    }
    assert_eq!(kinds::<Text>("abcd"), r#"A("a") B("b") C("c") D("d")"#);
    assert_eq!(kinds::<Bytes>(b"\xFFbcde"), "A([255]) B([98]) C([99]) D([100]) E([101])");
    assert!(matches!(Text::lex("a").next(), Some(Ok(Text::A(Cow::Borrowed("a"))))));
}
