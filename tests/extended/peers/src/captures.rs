//! Lines with named groups, for the regex crate and re2c.

use crate::consumer::{Consumer, Text};

/// Calls `$apply!` with the patterns of a web server's log lines, URIs and dates.
#[macro_export]
macro_rules! with_capture_patterns {
    ($apply:ident) => {
        $apply! {
            r#"(?<host>[0-9.]+) - (?<user>[^ \n]+) \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>[^ \n]+) HTTP/1\.[01]" (?<status>[0-9]{3}) (?<size>[0-9]+)\n"#,
            r"(?<scheme>[a-z]+)://(?<host>[a-z0-9.-]+)(:(?<port>[0-9]+))?(?<path>/[^?#\n]*)(\?(?<query>[^#\n]*))?(#(?<fragment>[^\n]*))?\n",
            r"(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})T(?<time>[0-9]{2}:[0-9]{2}:[0-9]{2})(\.(?<fraction>[0-9]+))?(?<zone>Z|[+-][0-9]{2}:[0-9]{2})\n"
        }
    };
}

/// Depends on the place and length of a group of `text`.
#[inline(always)]
pub fn digest(digest: u64, text: &str, group: Option<&str>) -> u64 {
    let value =
        group.map_or(0, |group| group.len() + 4 * (group.as_ptr().addr() - text.as_ptr().addr()));
    digest.rotate_left(5).wrapping_add(value as u64)
}

/// The regex crate, without allocating for each line.
pub fn regex() -> [Consumer; 3] {
    let consumer = |pattern: &str| -> Consumer {
        let regex = regex::Regex::new(&format!("^{pattern}")).unwrap();
        let named: Vec<usize> = regex
            .capture_names()
            .enumerate()
            .filter_map(|(index, name)| name.map(|_| index))
            .collect();
        Box::new(move |Text { text, .. }| {
            let (mut groups, mut rest, mut state) = (regex.capture_locations(), text.as_str(), 0);
            while let Some(line) = regex.captures_read(&mut groups, rest) {
                let texts = named
                    .iter()
                    .map(|&index| groups.get(index).map(|(start, end)| &rest[start..end]));
                state = texts.fold(state, |state, group| digest(state, text, group));
                rest = &rest[line.end()..];
            }
            state
        })
    };
    macro_rules! list {
        ($($pattern:literal),*) => { [$($pattern),*] };
    }
    with_capture_patterns!(list).map(consumer)
}

#[cfg(not(has_re2c))]
pub fn re2c() -> Option<[Consumer; 3]> {
    None
}

#[cfg(has_re2c)]
pub fn re2c() -> Option<[Consumer; 3]> {
    unsafe extern "C" {
        fn re2c_log(input: *mut u8, length: usize) -> u64;
        fn re2c_uri(input: *mut u8, length: usize) -> u64;
        fn re2c_date(input: *mut u8, length: usize) -> u64;
    }
    Some([re2c_log, re2c_uri, re2c_date].map(|scan| -> Consumer {
        // SAFETY: a `Text` has a zero byte after `length`, and the scanners stop there.
        Box::new(move |text| text.with_terminated(|input, length| unsafe { scan(input, length) }))
    }))
}
