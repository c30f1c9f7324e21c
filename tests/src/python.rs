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
    #[regex(r"#[^\r\n]*$", |s| s.extras.after_last_comment = s.extras.column.is_none())]
    #[regex(r"#[^\r\n]*")]
    Comment,
    /// The end of a logical line.
    #[regex(r"\r?\n", line_end)]
    Newline,
    /// Any other line end.
    Nl,
    #[regex(r"(?m)^[ \t\f]+", indentation, priority = 1)]
    Indent,
    Dedent,
    #[lexer(eof)]
    EndMarker,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// The columns of the open blocks.
    blocks: Vec<usize>,
    brackets: usize,
    /// The indentation of the logical line, once that has begun.
    column: Option<usize>,
    /// Whether the input has ended in a line that is only a comment.
    after_last_comment: bool,
}

impl Layout {
    fn open_column(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

fn line_end(scanner: &mut Scanner<'_, Python>) -> Filter<Python> {
    let ends_statement = scanner.extras.brackets == 0 && scanner.extras.column.take().is_some();
    Filter::Emit(if ends_statement { Python::Newline } else { Python::Nl })
}

fn indentation(scanner: &mut Scanner<'_, Python>) -> Filter<()> {
    let is_code = scanner.remainder().starts_with(|c| !"#\r\n".contains(c));
    let (column, layout) = (width(scanner.slice()), &mut scanner.extras);
    if is_code && layout.column.is_none() {
        layout.column = Some(column);
        if column > layout.open_column() {
            layout.blocks.push(column);
            return Filter::Emit(());
        }
    }
    Filter::Skip
}

/// Yields the tokens that have no text: dedents, and the end of a last line that lacks one.
fn layout(scanner: &mut Scanner<'_, Python>) -> Result<Option<Python>, ()> {
    let (next, layout) = (scanner.remainder().chars().next(), &mut scanner.extras);
    let column = match (next, layout.column) {
        (None, _) if std::mem::take(&mut layout.after_last_comment) => return Ok(Some(Python::Nl)),
        (None, Some(_)) => return Ok(layout.column.take().map(|_| Python::Newline)),
        (None, None) => 0,
        (Some(' ' | '\t' | '\x0C' | '#' | '\r' | '\n'), None) => return Ok(None),
        (Some(_), _) => *layout.column.get_or_insert(0),
    };
    if layout.blocks.pop_if(|open| *open > column).is_none() {
        return Ok(None);
    }
    if layout.open_column() < column { Err(()) } else { Ok(Some(Python::Dedent)) }
}

fn width(blanks: &str) -> usize {
    blanks.bytes().fold(0, |column, blank| match blank {
        b'\t' => column / 8 * 8 + 8,
        b' ' => column + 1,
        _ => 0,
    })
}
