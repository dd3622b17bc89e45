//! A child and its descendants, which never outlive this process.

use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

pub(super) use system::shell;

pub(super) struct Tree {
    pub root: Child,
    reaper: Option<system::Reaper>,
}

impl Tree {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let (root, reaper) = system::spawn(command)?;
        Ok(Self { root, reaper: Some(reaper) })
    }

    /// How the root ended, if it does within `patience`.
    pub fn wait(&mut self, patience: Duration) -> Option<ExitStatus> {
        let start = Instant::now();
        loop {
            match self.root.try_wait() {
                Ok(None) if start.elapsed() < patience => thread::sleep(Duration::from_millis(2)),
                status => return status.ok().flatten(),
            }
        }
    }

    pub fn kill(&mut self) {
        drop(self.reaper.take());
        let _ = self.root.kill();
        let _ = self.root.wait();
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        self.kill();
    }
}

#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library cannot start a session")]
mod system {
    use std::io::Write;
    use std::os::unix::process::CommandExt;

    use super::*;

    /// Kills a session when its own input ends. That happens however this process dies, SIGKILL
    /// included, and needs no signal handler, which a library has no right to install.
    ///
    /// Wrappers such as `timeout` make further groups in the session, which only `/proc` lists.
    const REAPER: &str = r#"
        read -r leader || exit
        read -r _
        kill -s KILL -- "-$leader"
        group="s/.*) . [0-9]* \([1-9][0-9]*\) $leader [^)]*\$/-\1/p"
        kill -s KILL -- $(cat /proc/[0-9]*/stat | LC_ALL=C sed -n "$group")
    "#;

    pub struct Reaper(Child);

    pub fn shell(line: &str) -> Command {
        let mut command = Command::new("/bin/sh");
        command.args(["-c", line]);
        command
    }

    pub fn spawn(command: &mut Command) -> io::Result<(Child, Reaper)> {
        let mut script = shell(REAPER);
        // In a group of its own, so that it survives a Ctrl-C to do its work.
        script.process_group(0).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let mut reaper = Reaper(script.spawn()?);
        // SAFETY: `setsid` takes no lock and touches no memory, so it may be called after a fork.
        unsafe {
            command.pre_exec(|| match libc::setsid() {
                -1 => Err(io::Error::last_os_error()),
                _ => Ok(()),
            })
        };
        let root = command.spawn()?;
        if let Some(input) = &mut reaper.0.stdin {
            input.write_all(format!("{}\n", root.id()).as_bytes())?;
        }
        Ok((root, reaper))
    }

    impl Drop for Reaper {
        fn drop(&mut self) {
            // Waiting closes its input first.
            let _ = self.0.wait();
        }
    }
}

/// Ctrl-C reaches every process of the console by itself.
#[cfg(windows)]
mod system {
    use std::os::windows::process::CommandExt;

    use super::*;

    pub struct Reaper(u32);

    pub fn shell(line: &str) -> Command {
        let mut command = Command::new("cmd");
        command.raw_arg(format!("/D /S /C \"{line}\""));
        command
    }

    pub fn spawn(command: &mut Command) -> io::Result<(Child, Reaper)> {
        let root = command.spawn()?;
        let reaper = Reaper(root.id());
        Ok((root, reaper))
    }

    impl Drop for Reaper {
        fn drop(&mut self) {
            let mut taskkill = Command::new("taskkill");
            taskkill.args(["/T", "/F", "/PID", &self.0.to_string()]);
            let _ = taskkill.stdout(Stdio::null()).stderr(Stdio::null()).status();
        }
    }
}
