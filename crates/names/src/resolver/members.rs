//! Resolves the `b` of `a.b`, by following what `a` stands for through names, records and files.

use rustc_hash::FxHashSet;

use super::scopes::in_table;
use super::{File, FileId, Meaning, Resolver};
use crate::builder::Shape;
use crate::file::{Merge, Role};
use crate::{Scope, Value};

/// A member is looked for in at most this many merged records, so that a long chain of merges is
/// not quadratic.
pub(super) const MOST_RECORDS: usize = 1000;

/// What a value is, once aliases have been followed.
pub(super) enum Container {
    Table(File, Scope),
    /// The exports of the file that this import names.
    Exports(File, u32),
    Merge(File, Merge),
    /// It cannot be known, and this is what its members mean.
    Unknown(Meaning),
}

/// One step in following a value.
enum Step {
    /// It is another name for this value.
    Alias(File, Value),
    End(Container),
}

/// A member that must be resolved before a value can be followed further.
struct Needs(File, u32);

/// A member that is being resolved.
struct Task {
    file: File,
    mention: u32,
    /// The values still to look in, the next one last, and whether each is half of a recursive merge.
    pending: Vec<(File, Value, bool)>,
    /// What the member is, unless a recursive merge has it twice.
    found: Meaning,
    records_left: usize,
}

impl Resolver<'_> {
    pub(super) fn member_meaning(&mut self, file: &File, mention: u32) -> Meaning {
        // An explicit stack, since `a.b` may need `c.d`, and so on through any number of files.
        let mut tasks = Vec::from_iter(self.start_task(file.clone(), mention));
        while let Some(task) = tasks.last_mut() {
            match self.advance(task) {
                Ok(meaning) => {
                    self.members.insert((task.file.id, task.mention), meaning);
                    tasks.pop();
                }
                Err(Needs(file, mention)) => tasks.extend(self.start_task(file, mention)),
            }
        }
        self.members[&(file.id, mention)].clone()
    }

    /// `None` if it is already resolved.
    fn start_task(&mut self, file: File, mention: u32) -> Option<Task> {
        let Role::Member { owner } = file.names.mention(mention).role else { return None };
        if self.members.contains_key(&(file.id, mention)) {
            return None;
        }
        // If a cycle comes back to this member, it finds it unknown.
        self.members.insert((file.id, mention), Meaning::Any);
        Some(Task {
            pending: vec![(file.clone(), owner, false)],
            found: Meaning::Undefined,
            file,
            mention,
            records_left: MOST_RECORDS,
        })
    }

    fn advance(&mut self, task: &mut Task) -> Result<Meaning, Needs> {
        let key = task.file.names.key(task.file.names.mention(task.mention).name);
        while let Some((file, value, _)) = task.pending.last().cloned() {
            let container = self.follow_aliases(file, value)?;
            task.pending.pop();
            let meaning = match container {
                Container::Table(file, table) => in_table(&file, table, key),
                Container::Exports(file, import) => self.exported_through(&file, import, key),
                Container::Unknown(meaning) => meaning,
                Container::Merge(_, _) if task.records_left == 0 => Meaning::Any,
                Container::Merge(file, Merge { halves, is_recursive }) => {
                    task.records_left -= 1;
                    task.pending.extend(halves.map(|half| (file.clone(), half, is_recursive)));
                    continue;
                }
            };
            match meaning {
                Meaning::Undefined => {}
                // If this half of a merge lacks it, it may be anything that the other half has.
                Meaning::Uncertain(_) if !task.pending.is_empty() => return Ok(Meaning::Any),
                _ if task.found != Meaning::Undefined => return Ok(Meaning::Any),
                meaning => {
                    task.found = meaning;
                    task.pending.retain(|&(_, _, is_recursive)| is_recursive);
                }
            }
        }
        Ok(task.found.clone())
    }

    /// What `value` is. Any members on the way are resolved first.
    pub(super) fn container(&mut self, file: &File, value: Value) -> Container {
        loop {
            match self.follow_aliases(file.clone(), value) {
                Ok(container) => return container,
                Err(Needs(file, mention)) => _ = self.member_meaning(&file, mention),
            }
        }
    }

    fn follow_aliases(&mut self, mut file: File, mut value: Value) -> Result<Container, Needs> {
        let mut trail: FxHashSet<(FileId, Value)> = FxHashSet::default();
        let result = loop {
            if !trail.insert((file.id, value)) {
                value = Value::UNKNOWN;
            }
            if let Some(end) = self.aliases.get(&(file.id, value)) {
                (file, value) = end.clone();
                continue;
            }
            match self.step(&file, value) {
                Ok(Step::Alias(next_file, next)) => (file, value) = (next_file, next),
                Ok(Step::End(container)) => break Ok(container),
                Err(needs) => break Err(needs),
            }
        };
        trail.remove(&(file.id, value));
        trail.retain(|(_, alias)| *alias != Value::UNKNOWN);
        self.aliases.extend(trail.into_iter().map(|alias| (alias, (file.clone(), value))));
        result
    }

    fn step(&mut self, file: &File, value: Value) -> Result<Step, Needs> {
        let container = match value.0 {
            Shape::Table(table) => Container::Table(file.clone(), table),
            Shape::Merge(index) if (index as usize) < file.names.merges.len() => {
                Container::Merge(file.clone(), file.names.merges[index as usize])
            }
            Shape::Mention(index) if (index as usize) < file.names.mentions.len() => {
                return self.step_through_name(file, index);
            }
            _ => Container::Unknown(Meaning::Any),
        };
        Ok(Step::End(container))
    }

    fn step_through_name(&mut self, file: &File, mention: u32) -> Result<Step, Needs> {
        let role = file.names.mention(mention).role;
        if matches!(role, Role::Member { .. }) && !self.members.contains_key(&(file.id, mention)) {
            return Err(Needs(file.clone(), mention));
        }
        Ok(match (self.meaning(file, mention), role) {
            (Meaning::Bound(binding), _) => {
                Step::Alias(self.file(binding.file), binding.data().stands_for)
            }
            (Meaning::File(target), Role::Import { import }) => {
                let target = self.file(target);
                match target.names.value {
                    Some(value) => Step::Alias(target, value),
                    None => Step::End(Container::Exports(file.clone(), import)),
                }
            }
            // The members of something from outside the project are from outside too.
            (meaning, _) if meaning == Meaning::EXTERNAL => Step::End(Container::Unknown(meaning)),
            _ => Step::End(Container::Unknown(Meaning::Any)),
        })
    }
}
