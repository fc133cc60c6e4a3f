//! A mixed-integer program, and its text in free MPS format.

use std::fmt;
use std::io::{self, Write};

/// A stem and up to three nodes, written as `z_3_12`. Nodes are numbered from 1.
#[derive(Clone, Copy)]
pub struct Name {
    stem: &'static str,
    numbers: [u32; 3],
}

pub fn name(stem: &'static str, nodes: &[usize]) -> Name {
    Name { stem, numbers: std::array::from_fn(|at| nodes.get(at).map_or(0, |&node| node as u32 + 1)) }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.stem)?;
        self.numbers.iter().filter(|&&number| number > 0).try_for_each(|number| write!(out, "_{number}"))
    }
}

#[derive(Clone, Copy)]
pub enum Limit {
    AtMost(f64),
    Exactly(f64),
    AtLeast(f64),
}

impl Limit {
    fn letter_and_value(self) -> (char, f64) {
        match self {
            Self::AtMost(value) => ('L', value),
            Self::Exactly(value) => ('E', value),
            Self::AtLeast(value) => ('G', value),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Variable(u32);

/// Minimises. The binary variables must be added before the continuous ones, which are 0 or more.
#[derive(Default)]
pub struct Program {
    variables: Vec<(Name, f64)>,
    binaries: usize,
    rows: Vec<(Name, Limit)>,
    /// Variable, row and coefficient.
    entries: Vec<(u32, u32, f64)>,
}

impl Program {
    pub fn binary(&mut self, name: Name, cost: f64) -> Variable {
        debug_assert_eq!(self.binaries, self.variables.len());
        self.binaries += 1;
        self.continuous(name, cost)
    }

    pub fn continuous(&mut self, name: Name, cost: f64) -> Variable {
        self.variables.push((name, cost));
        Variable(self.variables.len() as u32 - 1)
    }

    /// No variable may be among the terms twice.
    pub fn constrain(&mut self, name: Name, terms: impl IntoIterator<Item = (Variable, f64)>, limit: Limit) {
        let row = self.rows.len() as u32;
        self.rows.push((name, limit));
        let terms = terms.into_iter().filter(|&(_, factor)| factor != 0.0);
        self.entries.extend(terms.map(|(variable, factor)| (variable.0, row, factor)));
    }

    /// The numbers of variables, of binary ones among them, and of constraints.
    pub fn size(&self) -> (usize, usize, usize) {
        (self.variables.len(), self.binaries, self.rows.len())
    }

    pub fn write(mut self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "NAME hubwright\nROWS\n N objective")?;
        for (name, limit) in &self.rows {
            writeln!(out, " {} {name}", limit.letter_and_value().0)?;
        }
        writeln!(out, "COLUMNS\n    MARKER 'MARKER' 'INTORG'")?;
        self.entries.sort_by_key(|entry| entry.0);
        let mut entries = self.entries.iter().peekable();
        for (index, (name, cost)) in self.variables.iter().enumerate() {
            writeln!(out, "    {name} objective {cost:?}")?;
            while let Some((_, row, factor)) = entries.next_if(|entry| entry.0 as usize == index) {
                writeln!(out, "    {name} {} {factor:?}", self.rows[*row as usize].0)?;
            }
            if index + 1 == self.binaries {
                writeln!(out, "    MARKER 'MARKER' 'INTEND'")?;
            }
        }
        writeln!(out, "RHS")?;
        let sides = self.rows.iter().map(|(name, limit)| (name, limit.letter_and_value().1));
        sides.filter(|side| side.1 != 0.0).try_for_each(|(name, value)| writeln!(out, "    rhs {name} {value:?}"))?;
        writeln!(out, "BOUNDS")?;
        self.variables[..self.binaries].iter().try_for_each(|(name, _)| writeln!(out, " BV bound {name}"))?;
        writeln!(out, "ENDATA")
    }
}
