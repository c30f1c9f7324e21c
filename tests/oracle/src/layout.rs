//! Layout as the manual states it, with a stack of widths.

use crate::matcher::Symbol;

#[derive(Default)]
pub struct Layout {
    tab_width: usize,
    blocks: Vec<usize>,
    brackets: usize,
    has_token: bool,
    /// The symbol after the last line break.
    line_start: usize,
}

impl Layout {
    pub fn new(tab_width: usize) -> Self {
        Self { tab_width, ..Self::default() }
    }

    /// Notes a token, and returns the empty items that come before it.
    pub fn token(&mut self, role: Option<&str>, symbols: &[Symbol]) -> Vec<&'static str> {
        self.brackets = (self.brackets + usize::from(role == Some("open")))
            .saturating_sub((role == Some("close")).into());
        if std::mem::replace(&mut self.has_token, true) {
            return Vec::new();
        }
        let blanks =
            symbols[self.line_start..].iter().take_while(|symbol| b" \t\x0C".contains(&symbol[0]));
        let width = blanks.fold(0, |width, symbol| match symbol[0] {
            b' ' => width + 1,
            b'\t' => (width / self.tab_width + 1) * self.tab_width,
            _ => 0,
        });
        let around = |blocks: &[usize], outward: usize| {
            blocks.iter().rev().nth(outward).copied().unwrap_or(0)
        };
        if width > around(&self.blocks, 0) {
            self.blocks.push(width);
            return vec!["VIndent"];
        }
        let mut items = Vec::new();
        while width < around(&self.blocks, 0) {
            let is_closed = around(&self.blocks, 1) >= width;
            self.blocks.pop();
            self.blocks.extend((!is_closed).then_some(width));
            items.push(if is_closed { "VDedent" } else { "Misaligned" });
        }
        items
    }

    /// Notes a line break that ends at `end`. Returns whether it counts.
    pub fn line_break(&mut self, end: usize) -> bool {
        self.line_start = end;
        self.brackets == 0 && std::mem::take(&mut self.has_token)
    }

    pub fn finish(self, newline: String) -> impl Iterator<Item = String> {
        self.has_token
            .then_some(newline)
            .into_iter()
            .chain(self.blocks.into_iter().map(|_| "VDedent".to_owned()))
    }
}
