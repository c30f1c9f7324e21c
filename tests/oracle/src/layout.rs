//! Layout as the manual states it, with a stack of widths and the text of the line.

#[derive(Clone, Default)]
pub struct Layout {
    tab_width: usize,
    blocks: Vec<usize>,
    pub brackets: usize,
    has_token: bool,
    /// What has been passed since the last line break, until the line's width is taken.
    passed: Option<Vec<u8>>,
    /// That width, while it is not the one of the innermost block.
    unsettled: Option<usize>,
}

fn is_blank(byte: &&u8) -> bool {
    b" \t\x0C".contains(byte)
}

fn last_blanks(text: &[u8]) -> &[u8] {
    &text[text.len() - text.iter().rev().take_while(is_blank).count()..]
}

impl Layout {
    /// The layout of a scan that begins after `text`.
    pub fn new(tab_width: usize, text: &[u8]) -> Self {
        let blanks = last_blanks(text);
        let starts_line = matches!(text[..text.len() - blanks.len()], [] | [.., b'\r' | b'\n']);
        Self {
            tab_width,
            has_token: !starts_line,
            passed: starts_line.then(|| blanks.to_vec()),
            ..Self::default()
        }
    }

    /// Notes a skip or trivia.
    pub fn pass(&mut self, text: &[u8]) {
        self.passed.iter_mut().for_each(|passed| passed.extend(text));
    }

    /// Takes the line's width, if that is still to do. `rest` begins with its first token.
    pub fn measure(&mut self, rest: &[u8]) {
        let Some(passed) = self.passed.take() else { return };
        let blanks = passed.iter().chain(rest).take_while(is_blank);
        self.unsettled = Some(blanks.fold(0, |width, byte| match byte {
            b' ' => width + 1,
            b'\t' => (width / self.tab_width + 1) * self.tab_width,
            _ => 0,
        }));
    }

    /// The next empty item that the line's width calls for.
    pub fn edge(&mut self) -> Option<&'static str> {
        let (width, innermost) = (self.unsettled.take()?, self.innermost());
        if width >= innermost {
            self.blocks.extend((width > innermost).then_some(width));
            return (width > innermost).then_some("VIndent");
        }
        self.blocks.pop();
        if self.innermost() < width {
            self.blocks.push(width);
            return Some("Misaligned");
        }
        self.unsettled = Some(width);
        Some("VDedent")
    }

    /// Notes a token or an error. If no width has been taken, it is a skip that has failed.
    pub fn token(&mut self, role: Option<&str>, text: &[u8]) {
        self.brackets = (self.brackets + usize::from(role == Some("open")))
            .saturating_sub((role == Some("close")).into());
        self.has_token = true;
        self.pass(text);
        if self.passed.as_ref().is_some_and(|passed| !passed.iter().all(|byte| is_blank(&byte))) {
            self.measure(&[]);
        }
    }

    /// Notes a line break. Returns whether it counts.
    pub fn line_break(&mut self, text: &[u8]) -> bool {
        if self.has_token && self.brackets > 0 {
            self.passed = None;
            return false;
        }
        self.passed = Some(last_blanks(text).to_vec());
        std::mem::take(&mut self.has_token)
    }

    /// The next item at the end of the input.
    pub fn finish(&mut self, newline: String) -> Option<String> {
        self.passed = Some(Vec::new());
        match std::mem::take(&mut self.has_token) {
            true => Some(newline),
            false => self.blocks.pop().map(|_| "VDedent".to_owned()),
        }
    }

    fn innermost(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}
