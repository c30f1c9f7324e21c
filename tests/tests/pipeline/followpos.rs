//! The direct construction of a DFA from a syntax tree, and table filling.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{Class, Hir, HirKind};

type Positions = BTreeSet<usize>;

#[derive(Clone, Default)]
struct Summary {
    nullable: bool,
    firstpos: Positions,
    lastpos: Positions,
}

/// A leaf of the tree. The end marker of a rule has no ranges.
struct Leaf {
    rule: usize,
    ranges: Option<Vec<(char, char)>>,
    followpos: Positions,
}

#[derive(Default)]
pub struct Tree {
    leaves: Vec<Leaf>,
    /// The firstpos of each rule.
    firsts: Vec<Positions>,
    pub literals: Vec<usize>,
}

/// What a state shows: the rule that it accepts, or else the only one under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Dead,
    Accepts(usize),
    Pending(Option<usize>),
    /// Several rules are under way, and all are literals.
    Literals,
}

/// State 0 is the dead one.
pub struct Dfa {
    pub states: Vec<Positions>,
    pub starts: Vec<usize>,
    pub symbols: Vec<char>,
    pub rows: Vec<Vec<usize>>,
    pub outputs: Vec<Output>,
}

impl Tree {
    pub fn new(patterns: &[String]) -> Self {
        let mut tree = Self::default();
        for pattern in patterns {
            let body = tree.summarize(&regex_syntax::parse(pattern).unwrap());
            let end = tree.leaf(None);
            let whole = tree.concat(body, end);
            tree.firsts.push(whole.firstpos);
        }
        tree
    }

    fn leaf(&mut self, ranges: Option<Vec<(char, char)>>) -> Summary {
        let own = Positions::from([self.leaves.len()]);
        self.leaves.push(Leaf { rule: self.firsts.len(), ranges, followpos: Positions::new() });
        Summary { nullable: false, firstpos: own.clone(), lastpos: own }
    }

    fn link(&mut self, left: &Summary, right: &Summary) {
        left.lastpos
            .iter()
            .for_each(|&position| self.leaves[position].followpos.extend(&right.firstpos));
    }

    fn concat(&mut self, left: Summary, right: Summary) -> Summary {
        self.link(&left, &right);
        Summary {
            nullable: left.nullable && right.nullable,
            firstpos: if left.nullable { &left.firstpos | &right.firstpos } else { left.firstpos },
            lastpos: if right.nullable { &left.lastpos | &right.lastpos } else { right.lastpos },
        }
    }

    fn summarize(&mut self, hir: &Hir) -> Summary {
        let parts: Vec<Summary> = match hir.kind() {
            HirKind::Literal(text) => str::from_utf8(&text.0)
                .unwrap()
                .chars()
                .map(|c| self.leaf(Some(vec![(c, c)])))
                .collect(),
            HirKind::Class(Class::Unicode(class)) => vec![
                self.leaf(Some(class.iter().map(|range| (range.start(), range.end())).collect())),
            ],
            HirKind::Class(Class::Bytes(class)) => {
                vec![self.leaf(Some(
                    class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
                ))]
            }
            HirKind::Alternation(branches) => {
                return branches.iter().map(|branch| self.summarize(branch)).fold(
                    Summary::default(),
                    |a, b| Summary {
                        nullable: a.nullable || b.nullable,
                        firstpos: &a.firstpos | &b.firstpos,
                        lastpos: &a.lastpos | &b.lastpos,
                    },
                );
            }
            HirKind::Repetition(repetition) => {
                let count = repetition.max.unwrap_or(repetition.min.max(1));
                let copy = |index| {
                    let copy = self.summarize(&repetition.sub);
                    if repetition.max.is_none() && index + 1 == count {
                        self.link(&copy, &copy);
                    }
                    Summary { nullable: copy.nullable || index >= repetition.min, ..copy }
                };
                (0..count).map(copy).collect()
            }
            HirKind::Look(_) => panic!("the direct construction has no assertions"),
            kind => kind.subs().iter().map(|part| self.summarize(part)).collect(),
        };
        parts.into_iter().fold(Summary { nullable: true, ..Summary::default() }, |left, right| {
            self.concat(left, right)
        })
    }

    fn admits(&self, position: usize, c: char) -> bool {
        let ranges = self.leaves[position].ranges.as_deref().unwrap_or_default();
        ranges.get(ranges.partition_point(|&(_, high)| high < c)).is_some_and(|&(low, _)| low <= c)
    }

    /// One character for each set of leaves that admit the same one.
    fn symbols(&self) -> Vec<char> {
        let ranges = self.leaves.iter().flat_map(|leaf| leaf.ranges.iter().flatten());
        let edges: BTreeSet<char> = ranges
            .flat_map(|&(low, high)| [Some(low), (high..=char::MAX).nth(1)])
            .flatten()
            .chain(['\0'])
            .collect();
        let signature = |c| {
            (
                (0..self.leaves.len())
                    .filter(|&position| self.admits(position, c))
                    .collect::<Vec<_>>(),
                c,
            )
        };
        edges.into_iter().map(signature).collect::<BTreeMap<_, _>>().into_values().collect()
    }

    /// `modes` lists the rules of each mode. Lower rules win ties.
    pub fn dfa(&self, modes: &[Vec<usize>]) -> Dfa {
        let (mut states, symbols, mut rows) = (vec![Positions::new()], self.symbols(), Vec::new());
        let number = |states: &mut Vec<Positions>, state: Positions| {
            states.iter().position(|known| *known == state).unwrap_or_else(|| {
                states.push(state);
                states.len() - 1
            })
        };
        let start = |rules: &Vec<usize>| {
            number(
                &mut states,
                rules.iter().flat_map(|&rule| &self.firsts[rule]).copied().collect(),
            )
        };
        let starts = modes.iter().map(start).collect();
        while let Some(state) = states.get(rows.len()).cloned() {
            let next = |c| {
                state
                    .iter()
                    .filter(move |&&position| self.admits(position, c))
                    .flat_map(|&position| &self.leaves[position].followpos)
            };
            rows.push(
                symbols.iter().map(|&c| number(&mut states, next(c).copied().collect())).collect(),
            );
        }
        Dfa {
            outputs: states.iter().map(|state| self.output(state)).collect(),
            states,
            starts,
            symbols,
            rows,
        }
    }

    fn output(&self, state: &Positions) -> Output {
        let leaves = || state.iter().map(|&position| &self.leaves[position]);
        match (leaves().next(), leaves().find(|leaf| leaf.ranges.is_none())) {
            (None, _) => Output::Dead,
            (_, Some(end)) => Output::Accepts(end.rule),
            (Some(first), None) if leaves().all(|leaf| leaf.rule == first.rule) => {
                Output::Pending(Some(first.rule))
            }
            _ if leaves().all(|leaf| self.literals.contains(&leaf.rule)) => Output::Literals,
            _ => Output::Pending(None),
        }
    }
}

impl Dfa {
    /// For each state, the first that no input tells from it, by table filling.
    pub fn representatives(&self) -> Vec<usize> {
        let mut differ: Vec<Vec<bool>> =
            self.outputs.iter().map(|a| self.outputs.iter().map(|b| a != b).collect()).collect();
        let mut open: Vec<(usize, usize)> =
            (0..differ.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
        loop {
            let before = open.len();
            open.retain(|&(a, b)| {
                let differs = differ[a][b]
                    || self.rows[a].iter().zip(&self.rows[b]).any(|(&x, &y)| differ[x][y]);
                (differ[a][b], differ[b][a]) = (differs, differs);
                !differs
            });
            if open.len() == before {
                return differ
                    .iter()
                    .map(|row| row.iter().position(|differs| !differs).unwrap())
                    .collect();
            }
        }
    }
}

#[test]
fn the_textbook_table() {
    // regex-syntax would merge a plain `a|b` into one class, and so into one position.
    let tree = Tree::new(&["((a)|(b))*abb".to_owned()]);
    let from_one =
        |positions: &Positions| positions.iter().map(|position| position + 1).collect::<Vec<_>>();
    let followpos: Vec<_> = tree.leaves.iter().map(|leaf| from_one(&leaf.followpos)).collect();
    assert_eq!(followpos, [vec![1, 2, 3], vec![1, 2, 3], vec![4], vec![5], vec![6], vec![]]);
    let states: Vec<_> = tree.dfa(&[vec![0]]).states[1..].iter().map(from_one).collect();
    assert_eq!(states, [vec![1, 2, 3], vec![1, 2, 3, 4], vec![1, 2, 3, 5], vec![1, 2, 3, 6]]);
}
