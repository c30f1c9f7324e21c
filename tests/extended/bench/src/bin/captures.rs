//! Named groups, against the regex crate and re2c's tags.

use std::fmt::Write;

use lexer_core::Lexer;
use lexer_peers::captures::{self, digest};
use lexer_peers::consumer::Text;
use lexer_peers::with_capture_patterns;

use lexer_bench::measure::{race, row, table};

macro_rules! lexers {
    ($log:literal, $uri:literal, $date:literal) => {
        #[derive(Lexer)]
        enum Log<'s> {
            #[regex($log)]
            Line(&'s str, &'s str, &'s str, &'s str, &'s str, &'s str, &'s str),
        }

        #[derive(Lexer)]
        enum Uri<'s> {
            #[regex($uri)]
            Line(&'s str, &'s str, Option<&'s str>, &'s str, Option<&'s str>, Option<&'s str>),
        }

        #[derive(Lexer)]
        enum Date<'s> {
            #[regex($date)]
            Line(&'s str, &'s str, &'s str, &'s str, Option<&'s str>, &'s str),
        }
    };
}

with_capture_patterns!(lexers);

macro_rules! consumer {
    ($name:ident: $($group:ident)*) => {
        |text| {
            let mut state = 0;
            for line in $name::lex(text) {
                let Ok($name::Line($($group),*)) = line else { panic!("a line does not match") };
                $(state = digest(state, text, $group.into());)*
            }
            state
        }
    };
}

/// Seeded random lines of each kind.
fn inputs() -> [Text; 3] {
    const WORDS: [&str; 10] =
        ["api", "v2", "users", "static", "index.html", "search", "images", "a", "products", "cart"];
    let (mut rng, mut texts) = (fastrand::Rng::with_seed(1), [const { String::new() }; 3]);
    let [log, uri, date] = &mut texts;
    for _ in 0..20_000 {
        let mut word = || rng.choice(WORDS).unwrap();
        let (words, count) = ([(); 8].map(|()| word()), rng.usize(1..6));
        let path: String = words[..count].iter().map(|word| format!("/{word}")).collect();
        let [a, b, c, d] = [(); 4].map(|()| rng.u8(..));
        let (day, time) =
            (rng.u8(1..29), format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60)));
        let (user, method) = (
            rng.choice(["-", "-", "-", "admin"]).unwrap(),
            rng.choice(["GET", "GET", "POST", "HEAD"]).unwrap(),
        );
        let (status, size) =
            (rng.choice([200, 200, 304, 404]).unwrap(), rng.u32(..1 << 20) >> rng.u32(..16));
        writeln!(log, r#"{a}.{b}.{c}.{d} - {user} [{day:02}/Oct/2026:{time} +0000] "{method} {path} HTTP/1.1" {status} {size}"#).unwrap();

        let mut maybe =
            |one_in: u8, text: String| if rng.u8(..one_in) == 0 { text } else { String::new() };
        let (port, query) =
            (maybe(5, format!(":80{d}")), maybe(2, format!("?{}={size}&page={a}", words[5])));
        let (fragment, secure) = (maybe(5, format!("#{}", words[6])), maybe(2, "s".to_owned()));
        writeln!(uri, "http{secure}://{}.example.org{port}{path}{query}{fragment}", words[7])
            .unwrap();

        let (fraction, offset) =
            (maybe(2, format!(".{size}")), maybe(2, format!("+{:02}:00", a % 13)));
        let zone = if offset.is_empty() { "Z" } else { &offset };
        writeln!(date, "20{:02}-{:02}-{day:02}T{time}{fraction}{zone}", b % 30, c % 12 + 1)
            .unwrap();
    }
    texts.map(Text::new)
}

fn main() {
    let ours: [fn(&str) -> u64; 3] =
        [consumer!(Log: a b c d e f g), consumer!(Uri: a b c d e f), consumer!(Date: a b c d e f)];
    let (regex, re2c) = (captures::regex(), captures::re2c());
    table(
        "Our throughput with captures, and how many times that of each peer it is:",
        &["Lines", "MB/s", "regex", "re2c"],
    );
    for (index, (name, input)) in
        ["a web server's log", "URIs", "dates"].into_iter().zip(inputs()).enumerate()
    {
        let (own, by_regex) = (|| ours[index](&input.text), || regex[index](&input));
        let by_re2c = re2c.as_ref().map(|re2c| || re2c[index](&input));
        let mut tasks: Vec<&dyn Fn() -> u64> = vec![&own, &by_regex];
        tasks.extend(by_re2c.as_ref().map(|task| task as &dyn Fn() -> u64));
        assert!(tasks.iter().all(|task| task() == own()), "the groups of {name} differ");
        let times = race(&tasks);
        let ratios = times[1..].iter().map(|time| format!("{:.2}", time / times[0]));
        row([name.to_owned(), format!("{:.0}", input.text.len() as f64 / times[0] / 1e6)]
            .into_iter()
            .chain(ratios));
    }
}
