//! Which tokens a batch can take for granted.
//!
//! The runtime cuts the text into candidates: words, whole numbers, runs of blanks, plain strings,
//! operators of two bytes, and single bytes. For each first byte, this finds the states that the DFA
//! could be in after its candidate. If all accept alike, the token is *easy*: it is the match,
//! unless the byte after it leads on from one of those states. The tables say which bytes may.
//! Everything else is *hard*, and left to the goto code.

use super::cells::Cells;
use crate::ByteSet;
use crate::goto_code::{Key, KeywordTable, Shapes, StringShape};
use lexer_automata::DEAD;
use lexer_automata::index::{ActionId, StateId};
use lexer_automata::sorted::{Map, Set};

/// The most bytes that may follow the first of an easy operator.
const MOST_SECONDS: usize = 3;
/// The runtime compares this many bytes of a key.
const KEY_LEN: usize = 15;

/// The runtime's type of this name describes the fields.
pub struct Passes {
    pub(super) easy_bytes: ByteSet,
    pub(super) words: ByteSet,
    pub(super) blanks: ByteSet,
    pub(super) keeps_blanks: bool,
    pub(super) blanks_may_be_wide: bool,
    pub(super) signs: ByteSet,
    pub(super) cells: Cells,
    /// By first byte: the second bytes of its pairs.
    pub(super) seconds: [ByteSet; 128],
    /// The first bytes whose pairs are hard.
    pub(super) hard_pairs: ByteSet,
    pub(super) string: Option<StringShape>,
    pub(super) folds_case: bool,
    pub(super) keys: Option<KeywordTable>,
    pub(super) actions: [ActionId; 128],
    /// Whether its words are like names, as opposed to any other run.
    pub has_words: bool,
    /// The actions of easy tokens, for the report.
    pub easy: Set<ActionId>,
}

impl Passes {
    /// The bytes `skipped` can be dropped one by one. Actions from `first_closing` on have a closer.
    pub fn new(
        shapes: &Shapes,
        skipped: ByteSet,
        keywords: &[(Key, ActionId)],
        first_closing: u32,
    ) -> Option<Self> {
        if shapes.is_nullable() {
            return None;
        }
        let mut builder = Builder {
            shapes,
            first_closing,
            keys: Map::new(),
            passes: Self::outline(shapes, skipped),
        };
        builder.add_keywords(keywords);
        let word_followers = builder.add_runs();
        builder.add_singles();
        let Builder { mut passes, keys, .. } = builder;
        // A word is hard if a byte that is not easy comes straight after it.
        passes.easy_bytes = passes.easy_bytes.without(word_followers);
        for upper in (b'A'..=b'Z').filter(|_| passes.folds_case) {
            let [own, lower] = [upper, upper | 0x20].map(|byte| passes.actions[usize::from(byte)]);
            if own != lower {
                passes.easy_bytes = passes.easy_bytes.without(one(upper));
            }
        }
        let is_easy = |byte: u8| passes.easy_bytes.contains(byte);
        let by_key = keys.iter().filter(|(text, _)| is_easy(text[0])).map(|(_, &action)| action);
        let by_byte = passes.easy_bytes.bytes().map(|byte| passes.actions[usize::from(byte)]);
        passes.easy = by_key.chain(by_byte).filter(|&action| action != ActionId::NONE).collect();
        if !keys.keys().is_empty() {
            let entries =
                Vec::from_iter(keys.iter().map(|(text, &action)| (Key::padded(text), action)));
            passes.keys = Some(KeywordTable::direct(&entries)?);
        }
        (!passes.easy.is_empty()).then_some(passes)
    }

    /// Chooses the bytes of words, blanks and strings.
    fn outline(shapes: &Shapes, skipped: ByteSet) -> Self {
        let skipped = skipped.intersection(ascii()).without(ByteSet::DIGITS);
        let runs = shapes.runs(skipped);
        let is_blank = |bytes: ByteSet| {
            skipped.is_empty() && bytes.contains(b' ') && !bytes.intersects(ByteSet::DIGITS)
        };
        let kept = runs.iter().map(|run| run.bytes).find(|&bytes| is_blank(bytes));
        let word = runs
            .iter()
            .find(|run| !is_blank(run.bytes) && !run.bytes.without(ByteSet::DIGITS).is_empty());
        let mut words = word.map_or_else(ByteSet::default, |run| run.bytes.intersection(ascii()));
        if !ByteSet::DIGITS.without(words).is_empty() {
            words = words.without(ByteSet::DIGITS);
        }
        let (blanks, has_words) =
            (kept.unwrap_or(skipped).intersection(ascii()), word.is_some_and(|run| run.is_word()));
        // Where there are words there are comments too, whose quotes would often mislead.
        let string = shapes.string().filter(|string| {
            !has_words
                && !words.union(blanks).contains(string.quote)
                && shapes.followers(string.closed).is_empty()
        });
        let none = ByteSet::default();
        Self {
            easy_bytes: skipped,
            words,
            blanks,
            keeps_blanks: kept.is_some(),
            blanks_may_be_wide: false,
            signs: none,
            cells: Cells::default(),
            seconds: [none; 128],
            hard_pairs: none,
            string: string.map(|string| StringShape { odd: string.odd.union(one(0)), ..string }),
            folds_case: false,
            keys: None,
            actions: [ActionId::NONE; 128],
            has_words,
            easy: Set::new(),
        }
    }
}

struct Builder<'a> {
    shapes: &'a Shapes<'a>,
    first_closing: u32,
    keys: Map<Vec<u8>, ActionId>,
    passes: Passes,
}

impl Builder<'_> {
    fn first_state(&self, byte: u8) -> StateId {
        self.shapes.first_state(self.shapes.mapping.alphabet.class_of(byte.into())).unwrap_or(DEAD)
    }

    /// What `state` accepts, if that is a whole token.
    fn action(&self, state: StateId) -> Option<ActionId> {
        self.shapes
            .action(state)
            .filter(|&action| action != ActionId::SKIP && action.0 < self.first_closing)
    }

    fn make_easy(&mut self, byte: u8, action: ActionId) {
        self.passes.easy_bytes = self.passes.easy_bytes.union(one(byte));
        self.passes.actions[usize::from(byte)] = action;
    }

    /// A key that other text would equal too has the action `NONE`, which leaves it to the scanner.
    fn add_keywords(&mut self, keywords: &[(Key, ActionId)]) {
        let folds_case = keywords.iter().any(|(key, _)| key.is_caseless());
        for &(key, action) in keywords {
            let mut text = key.text();
            if text.iter().all(|&byte| ascii().contains(byte)) {
                let is_exact = text.len() < KEY_LEN && !(folds_case && key.has_cased_letter());
                if folds_case {
                    text.make_ascii_lowercase();
                }
                let is_exact = is_exact && self.keys.get(&text).is_none();
                self.keys.insert(text, if is_exact { action } else { ActionId::NONE });
            }
        }
        self.passes.folds_case = folds_case;
    }

    /// Adds words, numbers and blanks. Returns the other bytes with which a word may go on.
    fn add_runs(&mut self) -> ByteSet {
        let Passes { words, blanks, keeps_blanks, .. } = self.passes;
        let (kept, mut known) =
            (if keeps_blanks { blanks } else { ByteSet::default() }, Map::new());
        let mut word_followers = ByteSet::default();
        for byte in words.union(ByteSet::DIGITS).union(kept).bytes() {
            let run =
                [ByteSet::DIGITS, kept].into_iter().find(|run| run.contains(byte)).unwrap_or(words);
            let first = self.first_state(byte);
            let Some(action) = self.action(first) else { continue };
            let mut closure = *known.or_insert_with((first, run), || self.closure(first, run));
            let mut by_first_byte = action;
            if closure.is_none() && byte == b'0' && self.passes.has_words {
                // Many languages give longer numbers that begin with a zero a rule of their own. Without
                // words, this one key would not be worth hashing every token.
                self.keys.or_insert_with(vec![byte], || action);
                (closure, by_first_byte) = (Some(self.shapes.followers(first)), ActionId::NONE);
            }
            let Some(followers) = closure.map(|followers| followers.without(run)) else { continue };
            if run == ByteSet::DIGITS {
                self.passes.signs =
                    self.passes.signs.union(followers.intersection(ascii()).without(words));
            } else if run == kept && !followers.intersects(ByteSet::NON_ASCII.complement()) {
                self.passes.blanks_may_be_wide |= !followers.is_empty();
            } else if run == words && !followers.intersects(blanks) {
                word_followers = word_followers.union(followers);
            } else {
                continue;
            }
            self.make_easy(byte, by_first_byte);
        }
        word_followers
    }

    /// If all states that `run` leads to from `first` accept as that does: the bytes that lead on.
    fn closure(&self, first: StateId, run: ByteSet) -> Option<ByteSet> {
        /// A larger closure is not worth the search.
        const MOST_STATES: usize = 64;
        let (mut states, mut followers, mut done) = (vec![first], ByteSet::default(), 0);
        while let Some(&state) = states.get(done) {
            if self.shapes.action(state) != self.shapes.action(first) || done == MOST_STATES {
                return None;
            }
            for &(_, class) in
                self.shapes.narrow().iter().filter(|(bytes, _)| bytes.intersects(run))
            {
                let next = self.shapes.next(state, class);
                if !states.contains(&next) {
                    states.push(next);
                }
            }
            (followers, done) = (followers.union(self.shapes.followers(state)), done + 1);
        }
        Some(followers)
    }

    /// Adds the strings, and the candidates of one byte and of two.
    fn add_singles(&mut self) {
        let Passes { words, blanks, folds_case, .. } = self.passes;
        let mut singles = ascii().without(words.union(blanks).union(ByteSet::DIGITS));
        if let Some(StringShape { quote, closed, .. }) = self.passes.string {
            singles = singles.without(one(quote));
            self.action(closed).into_iter().for_each(|action| self.make_easy(quote, action));
        }
        if folds_case {
            singles = singles.without((b'A'..=b'Z').chain(b'a'..=b'z').collect());
        }
        for byte in singles.bytes() {
            let first = self.first_state(byte);
            let followers = self.shapes.followers(first);
            let (seconds, action) = (followers.without(ByteSet::DIGITS), self.action(first));
            let is_prefix = !seconds.is_empty()
                && self.shapes.mapping.dfa.accept(first).labels().next().is_none();
            if (action.is_some() || is_prefix)
                && seconds.count() <= MOST_SECONDS
                && seconds.without(ascii()).is_empty()
            {
                self.make_easy(byte, action.unwrap_or(ActionId::NONE));
                self.passes.seconds[usize::from(byte)] = seconds;
                if seconds != followers {
                    self.passes.signs = self.passes.signs.union(one(byte));
                }
            }
        }
        self.passes.cells = Cells::new(&self.passes.seconds);
        let placed = self.passes.cells.firsts;
        for byte in singles.bytes().filter(|&byte| !placed.contains(&Some(byte))) {
            if !std::mem::take(&mut self.passes.seconds[usize::from(byte)]).is_empty() {
                self.passes.easy_bytes = self.passes.easy_bytes.without(one(byte));
            }
        }
        for first in placed.into_iter().flatten() {
            for second in self.passes.seconds[usize::from(first)].bytes() {
                match self.pair(first, second).filter(|_| singles.contains(second)) {
                    Some(action) => _ = self.keys.or_insert_with(vec![first, second], || action),
                    None => self.passes.hard_pairs = self.passes.hard_pairs.union(one(first)),
                }
            }
        }
    }

    /// The action of an operator of two bytes, if the runtime notices whenever it goes on.
    fn pair(&self, first: u8, second: u8) -> Option<ActionId> {
        let class = self.shapes.mapping.alphabet.class_of(second.into());
        let state = self.shapes.next(self.first_state(first), class);
        let mut noticed = self.passes.seconds[usize::from(second)];
        if self.passes.signs.contains(second) {
            noticed = noticed.union(ByteSet::DIGITS);
        }
        self.action(state).filter(|_| self.shapes.followers(state).without(noticed).is_empty())
    }
}

/// The bytes that easy tokens are made of. Keys are padded with zeros, so that byte is none of them.
fn ascii() -> ByteSet {
    ByteSet::NON_ASCII.complement().without(one(0))
}

fn one(byte: u8) -> ByteSet {
    ByteSet::from_iter([byte])
}
