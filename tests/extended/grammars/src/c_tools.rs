//! A grammar for re2c and flex, with the benchmark's two consumers in C.
//!
//! Both get their fastest setup. The input ends in a zero byte, so there are no
//! bounds checks, and a class with any non-ASCII character takes them all,
//! so there are no Unicode tables.

use crate::{Grammar, Rule};

const PRELUDE: &str = "
#include <stddef.h>
#include <stdint.h>
struct cursor { unsigned char *base, *start, *end; };
enum { END = -1, ERROR = 9999 };
";

/// `NEXT` and `CALLED_NEXT` give a kind and move the cursor. The digest is that of the Rust side.
const CONSUMERS: &str = "
#define CONSUMER(name, next) uint64_t name(unsigned char *input, size_t length) { \\
    struct cursor cursor = { input, input, input }; uint64_t digest = 0; int kind; \\
    BEGIN_INPUT; \\
    while ((kind = next(&cursor)) != END) \\
        digest = (digest << 5 | digest >> 59) + (kind + 4 * (cursor.start - input) + 8 * (cursor.end - input)); \\
    END_INPUT; \\
    return digest; }
__attribute__((noinline)) static int called_next(struct cursor *cursor) { return next(cursor); }
CONSUMER(PREFIX_inlined, next)
CONSUMER(PREFIX_called, called_next)
";

impl Grammar {
    /// Defines `re2c_NAME_inlined` and `re2c_NAME_called`.
    pub fn for_re2c(&self) -> String {
        let rule = |rule: &Rule| {
            let action =
                rule.variant.map_or("continue;".to_owned(), |kind| format!("YIELD({kind});"));
            format!("{} {{ {action} }}\n", rule.notation(class))
        };
        format!(
            r#"{PRELUDE}
#define BEGIN_INPUT
#define END_INPUT
#define YIELD(kind) cursor->start = start; cursor->end = YYCURSOR; return kind
__attribute__((always_inline)) static inline int next(struct cursor *cursor) {{
    unsigned char *YYCURSOR = cursor->end, *YYMARKER;
    for (;;) {{
        unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        {}
        [\x00] {{ return END; }}
        * {{ YIELD(ERROR); }}
        */
    }}
}}
{}"#,
            self.rules.iter().map(rule).collect::<String>(),
            CONSUMERS.replace("PREFIX", &format!("re2c_{}", self.name)),
        )
    }

    /// Defines `flex_NAME_inlined` and `flex_NAME_called`. The input must end in two zero bytes.
    pub fn for_flex(&self) -> String {
        let rule = |rule: &Rule| {
            format!(
                "{} {{ {} }}\n",
                rule.notation(class),
                rule.variant.map(|kind| format!("YIELD({kind});")).unwrap_or_default()
            )
        };
        format!(
            r#"%option noyywrap nounput noinput never-interactive prefix="flex_{name}_"
%{{{PRELUDE}
#define YY_DECL __attribute__((always_inline)) static inline int next(struct cursor *cursor)
#define BEGIN_INPUT YY_BUFFER_STATE buffer = yy_scan_buffer((char *)input, length + 2)
#define END_INPUT yy_delete_buffer(buffer)
#define YIELD(kind) cursor->start = (unsigned char *)yytext; cursor->end = cursor->start + yyleng; return kind
%}}
%%
{}.|\n {{ YIELD(ERROR); }}
<<EOF>> {{ return END; }}
%%
{}"#,
            self.rules.iter().map(rule).collect::<String>(),
            CONSUMERS.replace("PREFIX", &format!("flex_{}", self.name)),
            name = self.name,
        )
    }
}

fn class(ranges: &[(char, char)]) -> String {
    let ascii =
        ranges.iter().map(|&(low, high)| (u32::from(low).max(1), u32::from(high).min(0x7F)));
    let ascii: String = ascii
        .filter(|(low, high)| low <= high)
        .map(|(low, high)| format!("\\x{low:02x}-\\x{high:02x}"))
        .collect();
    if ranges.iter().all(|(_, high)| high.is_ascii()) {
        format!("[{ascii}]")
    } else {
        format!("([{ascii}]|[\\xc0-\\xff][\\x80-\\xbf]+)")
    }
}
