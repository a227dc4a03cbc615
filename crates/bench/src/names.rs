//! Names in a large Haskell project: a cold start, a keystroke, and how the cost grows.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use tempfile::TempDir;
use tree_sitter::Point;

use crate::client::{Client, uri};
use crate::editor::{self, FILE_SIZE};
use crate::inputs;
use crate::measure::{Cost, at_least, resident_bytes_of, time, verdict};

const ROUNDS: usize = 3;

/// Copies of some folders' Haskell and package descriptions, under one root.
struct Project {
    root: TempDir,
    modules: Vec<(PathBuf, String)>,
}

impl Project {
    fn copy(folders: &[PathBuf]) -> Result<Project> {
        let root = tempfile::Builder::new().prefix("shiner").tempdir()?;
        let mut modules = Vec::new();
        for (number, folder) in folders.iter().enumerate() {
            for entry in walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten() {
                let name = entry.file_name().to_string_lossy();
                let is_wanted =
                    [".hs", ".cabal", "package.yaml"].iter().any(|it| name.ends_with(it));
                let text = is_wanted.then(|| std::fs::read_to_string(entry.path()).ok()).flatten();
                let Some(text) = text else { continue };
                let path =
                    root.path().join(number.to_string()).join(entry.path().strip_prefix(folder)?);
                std::fs::create_dir_all(path.parent().context("it is under the root")?)?;
                std::fs::write(&path, &text)?;
                modules.extend(name.ends_with(".hs").then_some((path, text)));
            }
        }
        Ok(Project { root, modules })
    }

    fn megabytes(&self) -> f64 {
        self.modules.iter().map(|(_, text)| text.len() as f64).sum::<f64>() / 1e6
    }

    fn module_near(&self, size: usize) -> Result<&(PathBuf, String)> {
        self.modules.iter().min_by_key(|it| it.1.len().abs_diff(size)).context("found no module")
    }

    /// The module and line of the signature whose name the most modules spell. That is the hardest
    /// to find the references of.
    fn commonest_name(&self) -> Result<(&(PathBuf, String), usize)> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for (_, text) in &self.modules {
            let words: HashSet<_> = text.split(|it: char| !it.is_alphanumeric()).collect();
            words.into_iter().for_each(|word| *counts.entry(word).or_default() += 1);
        }
        let signatures = self.modules.iter().flat_map(|module| {
            let lines = module.1.lines().enumerate();
            lines.filter_map(move |(line, text)| Some((module, line, text.split_once(" :: ")?.0)))
        });
        let is_named = |name: &str| name.starts_with(char::is_lowercase) && name != "main";
        let commonest = signatures.filter(|it| is_named(it.2)).max_by_key(|it| counts.get(it.2));
        commonest.map(|(module, line, _)| (module, line)).context("found no signature")
    }

    fn start_server(&self) -> Result<Client> {
        let shiner = std::env::var_os("SHINER").context("SHINER must name the program")?;
        Ok(Client::start(shiner.as_ref(), json!({"rootUri": uri(self.root.path())}))?.0)
    }

    /// The time to the first `references`, and the cost until every file has been indexed.
    fn cold_start(&self) -> Result<(f64, Cost)> {
        let ((path, text), line) = self.commonest_name()?;
        let started = Instant::now();
        let mut client = self.start_server()?;
        client.open(path, text)?;
        let mut params = place(path, Point::new(line, 0));
        params["context"] = json!({"includeDeclaration": true});
        ensure!(
            client.ask("textDocument/references", params)?[0].is_object(),
            "no references came"
        );
        let first_answer = started.elapsed().as_secs_f64();
        client.ask("workspace/symbol", json!({"query": "noSuchName"}))?;
        let seconds = started.elapsed().as_secs_f64();
        Ok((
            first_answer,
            Cost { seconds, bytes: resident_bytes_of(client.process.id(), "VmHWM:")? },
        ))
    }

    fn hasktags(&self) -> Result<Cost> {
        let (tags, started) = (tempfile::NamedTempFile::new()?, Instant::now());
        let mut command = Command::new("hasktags");
        command.args(["--ctags", "--output"]).args([tags.path(), self.root.path()]);
        let mut process = command.stderr(Stdio::null()).spawn().context("install hasktags")?;
        let mut bytes = 0.0;
        while process.try_wait()?.is_none() {
            bytes = resident_bytes_of(process.id(), "VmHWM:").unwrap_or(bytes);
            std::thread::sleep(Duration::from_millis(5));
        }
        ensure!(process.wait()?.success(), "hasktags failed");
        Ok(Cost { seconds: started.elapsed().as_secs_f64(), bytes })
    }
}

fn place(path: &Path, at: Point) -> Value {
    json!({"textDocument": {"uri": uri(path)}, "position": {"line": at.row, "character": at.column}})
}

/// Types a letter at `at`, or else takes it away again, and asks for completions there.
fn type_and_complete(client: &mut Client, path: &Path, at: Point, is_typed: bool) -> Result<Value> {
    client.tell("textDocument/didChange", editor::change(&uri(path), 1, at, is_typed))?;
    let cursor = Point::new(at.row, at.column + usize::from(is_typed));
    client.ask("textDocument/completion", place(path, cursor))
}

fn quickest<T>(run: impl Fn() -> Result<T>, seconds: impl Fn(&T) -> f64) -> Result<T> {
    let runs = (0..ROUNDS).map(|_| run()).collect::<Result<Vec<_>>>()?;
    runs.into_iter().min_by(|a, b| seconds(a).total_cmp(&seconds(b))).context("there was no run")
}

pub fn run(folders: &[PathBuf]) -> Result<()> {
    let folders = inputs::folders_or_samples(folders, "hs");
    let project = Project::copy(&folders)?;
    beside_hasktags(&project)?;
    keystroke(&project)?;
    memory_over_edits(&project)?;
    ten_times_the_files(&folders[0])
}

fn beside_hasktags(project: &Project) -> Result<()> {
    let (first_answer, whole) = quickest(|| project.cold_start(), |it| it.0)?;
    let theirs = quickest(|| project.hasktags(), |it| it.seconds)?;
    println!(
        "a cold start to the first references ({:.1} MB): {first_answer:.2} s, and to the whole index {:.2}; hasktags: {:.2}; {}",
        project.megabytes(),
        whole.seconds,
        theirs.seconds,
        at_least(theirs.seconds / first_answer, 4.0),
    );
    println!(
        "peak memory with the whole index: {:.0} MB; hasktags: {:.0} (no more: {})",
        whole.bytes / 1e6,
        theirs.bytes / 1e6,
        verdict(whole.bytes <= theirs.bytes),
    );
    Ok(())
}

/// A server that has indexed `project`, and has one module open.
fn warm_client(project: &Project, (path, text): &(PathBuf, String)) -> Result<Client> {
    let mut client = project.start_server()?;
    client.open(path, text)?;
    client.ask("workspace/symbol", json!({"query": "noSuchName"}))?;
    Ok(client)
}

fn keystroke(project: &Project) -> Result<()> {
    let module @ (path, text) = project.module_near(FILE_SIZE)?;
    let (mut client, mut answered) = (warm_client(project, module)?, 0);
    editor::race_keystrokes("a keystroke and a completion, through a pipe", text, 2.0, |at| {
        let seconds = time(|| type_and_complete(&mut client, path, at, true));
        let list = type_and_complete(&mut client, path, at, false).unwrap_or_default();
        answered += usize::from(list["items"][0].is_object());
        seconds
    })?;
    ensure!(answered > 0, "no completions came, so that figure is void");
    Ok(())
}

fn memory_over_edits(project: &Project) -> Result<()> {
    let module @ (path, text) = project.module_near(FILE_SIZE / 8)?;
    let (mut client, places) = (warm_client(project, module)?, editor::places(text));
    editor::report_growth("edits and completions", client.process.id(), |is_typed, letters| {
        let (_, at) = places[letters % places.len()];
        type_and_complete(&mut client, path, at, is_typed).map(drop)
    })
}

fn ten_times_the_files(folder: &Path) -> Result<()> {
    let cost = |copies: usize| {
        let project = Project::copy(&vec![folder.to_owned(); copies])?;
        quickest(|| Ok(project.cold_start()?.1), |it| it.seconds)
    };
    let (one, ten) = (cost(1)?, cost(10)?);
    let (time, memory) = (ten.seconds / one.seconds, ten.bytes / one.bytes);
    println!(
        "ten times the files: {time:.1}x the time and {memory:.1}x the memory (at most 12x: {})",
        verdict(time.max(memory) <= 12.0)
    );
    Ok(())
}
