//! Python 3.11, with the kinds and spans of its `tokenize` module.

use lexer_core::{Filter, Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(extras = Layout, before = layout, skip = r"[ \t\f]+", skip = r"\\\r?\n")]
#[lexer(define(
    digits = "[0-9](_?[0-9])*",
    exponent = "[eE][+-]?(?&digits)",
    float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)",
    prefix = "(?i-u:[rubf]|[bf]r|r[bf])?",
    escape = r"\\(\r\n|(?s:.))",
))]
pub enum Python {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("(?i-u)0x(_?[0-9a-f])+|0b(_?[01])+|0o(_?[0-7])+|0(_?0)*|[1-9](_?[0-9])*")]
    #[regex("(?&float)|((?&float)|(?&digits))[jJ]")]
    Number,
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''")]
    String,
    #[regex(r"[(\[{]", |s| s.extras.brackets += 1)]
    #[regex(r"[)\]}]", |s| s.extras.brackets = s.extras.brackets.saturating_sub(1))]
    #[regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[.,;~]")]
    Op,
    #[regex(r"#[^\r\n]*")]
    Comment,
    /// The end of a logical line.
    #[regex(r"\r?\n", line_end)]
    Newline,
    /// Any other line end.
    Nl,
    Indent,
    Dedent,
    #[lexer(eof)]
    EndMarker,
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// The columns of the open blocks.
    blocks: Vec<usize>,
    brackets: usize,
    /// The indentation of the logical line, once that has begun.
    column: Option<usize>,
}

fn line_end(scanner: &mut Scanner<'_, Python>) -> Filter<Python> {
    let ends_statement = scanner.extras.brackets == 0 && scanner.extras.column.take().is_some();
    Filter::Emit(if ends_statement { Python::Newline } else { Python::Nl })
}

fn layout(scanner: &mut Scanner<'_, Python>) -> Result<Option<Python>, ()> {
    let rest = scanner.remainder();
    if scanner.extras.column.is_none() {
        let code = rest.trim_start_matches([' ', '\t', '\x0C']);
        if code.starts_with(['#', '\r', '\n']) {
            return Ok(None);
        }
        if code.is_empty() {
            return Ok(rest
                .is_empty()
                .then(|| scanner.extras.blocks.pop())
                .flatten()
                .map(|_| Python::Dedent));
        }
        let blanks = &rest[..rest.len() - code.len()];
        let (column, open) = (width(blanks), scanner.extras.blocks.last().copied().unwrap_or(0));
        scanner.extras.column = Some(column);
        scanner.bump(blanks.len());
        scanner.extras.blocks.extend((column > open).then_some(column));
        return Ok((column > open).then_some(Python::Indent));
    }
    let Layout { blocks, column, .. } = &mut scanner.extras;
    if rest.is_empty() {
        // The last line has no line end.
        *column = None;
        return Ok(Some(Python::Newline));
    }
    if blocks.last().copied() <= *column {
        return Ok(None);
    }
    blocks.pop();
    if Some(blocks.last().copied().unwrap_or(0)) < *column {
        Err(())
    } else {
        Ok(Some(Python::Dedent))
    }
}

fn width(blanks: &str) -> usize {
    blanks.bytes().fold(0, |column, blank| match blank {
        b'\t' => column / 8 * 8 + 8,
        b' ' => column + 1,
        _ => 0,
    })
}
