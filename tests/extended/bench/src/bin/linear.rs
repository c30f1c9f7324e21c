//! Inputs on which plain longest match is quadratic.

use lexer_core::Lexer;
use logos::Logos;

use lexer_bench::measure::{race, row, seconds, table};

macro_rules! grammar {
    ($name:ident: $($pattern:literal => $variant:ident),*) => {
        #[derive(Lexer, Logos)]
        enum $name { $(#[regex($pattern)] $variant),* }
    };
}

grammar!(Letters: "a" => One, "a*b" => Run);
grammar!(Phases: "a" => One, "(aa)*b" => Two, "(aaa)*c" => Three, "(aaaaa)*d" => Five);
grammar!(Comments: "[/* ]" => Sign, r"/\*[^*]*\*+([^/*][^*]*\*+)*/" => Comment);

const SHORT: usize = 4_000;

fn compare<T>(name: &str, unit: &str)
where
    T: for<'s> Lexer<'s, Source = str, Extras = ()> + for<'s> Logos<'s, Source = str, Extras = ()>,
{
    let [short, long] = [SHORT, 10 * SHORT].map(|count| unit.repeat(count));
    let ours = |text: &str| <T as Lexer>::lex(text).count() as u64;
    let times = race(&[&|| ours(&short), &|| ours(&long)]);
    let logos =
        [&short, &long].map(|text| seconds(|| assert_eq!(T::lexer(text).count(), text.len())));
    row([
        name.to_owned(),
        format!("{:.1}", times[1] / times[0]),
        format!("{:.0}", logos[1] / logos[0]),
    ]);
}

fn main() {
    table(
        "How many times as long ten times the input takes:",
        &["Rules and input", "Ours", "logos"],
    );
    compare::<Letters>("`a`, `a*b` on `aaa…`", "a");
    compare::<Phases>("three such loops out of phase", "a");
    compare::<Comments>("C's comments on `/* /* /* …`", "/* ");
}
