//! `symlint --lsp`: the language server, on standard input and output.
//!
//! One thread reads messages and another handles them in order. Linting happens only while no message is
//! waiting, so a burst of edits costs one lint.

mod actions;
mod capabilities;
mod client;
mod diagnostics;
mod disable_comment;
mod document;
mod hover;
mod incoming;
mod pages;
mod publisher;
mod server;
mod text;
mod uri;
mod workspace;

use std::{
    io,
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    time::Duration,
};

use gen_lsp_types::{
    ErrorCodes, LspNotificationMethod, LspRequestMethod,
    json_rpc::{Error, Id},
};
use serde_json::Value;

use self::{capabilities::Capabilities, client::error, incoming::Incoming, server::Server};
use crate::{config::Configs, lint::catch_panic};

/// Serves one client until it sends `exit` or closes standard input, or `client_process` ends. Gives the exit code.
pub(crate) fn run(configs: Configs, client_process: Option<u32>) -> u8 {
    if let Some(id) = client_process {
        end_with(id);
    }
    let (sender, inbox) = mpsc::channel();
    std::thread::spawn(move || {
        incoming::read_all(io::stdin().lock()).try_for_each(|message| sender.send(message).ok())
    });
    let was_shut_down = initialize(&inbox, configs).and_then(|server| serve(&inbox, server)).is_some();
    if !was_shut_down {
        return 1;
    }
    while let Some((id, ..)) = next_request(&inbox) {
        client::respond(id, Err(error(ErrorCodes::InvalidRequest, "The server has been shut down")));
    }
    0
}

/// An editor that crashes can leave the server's input open, in a process that inherited it.
#[cfg(unix)]
fn end_with(process: u32) {
    use rustix::{io::Errno, process};
    let Some(id) = process.try_into().ok().and_then(process::Pid::from_raw) else { return };
    let is_alive = move || process::test_kill_process(id) != Err(Errno::SRCH);
    // From inside a container, the client cannot be seen at all.
    if is_alive() {
        std::thread::spawn(move || {
            while is_alive() {
                std::thread::sleep(Duration::from_secs(1));
            }
            std::process::exit(1);
        });
    }
}

#[cfg(not(unix))]
fn end_with(_process: u32) {}

fn initialize(inbox: &Receiver<Incoming>, configs: Configs) -> Option<Server> {
    loop {
        let (id, method, params) = next_request(inbox)?;
        if LspRequestMethod::from(method.as_str()) != LspRequestMethod::Initialize {
            client::respond(id, Err(error(ErrorCodes::ServerNotInitialized, "Send `initialize` first")));
        } else if !params.is_object() {
            client::respond(id, Err(error(ErrorCodes::InvalidParams, "`initialize` takes an object")));
        } else {
            let capabilities = Capabilities::of_client(&params);
            client::respond(id, Ok(capabilities.initialize_result()));
            return Some(Server::new(capabilities, &params, configs));
        }
    }
}

/// Runs until `shutdown`, or gives `None` when the client leaves without it.
fn serve(inbox: &Receiver<Incoming>, mut server: Server) -> Option<()> {
    loop {
        match inbox.recv_timeout(server.time_until_work().unwrap_or(Duration::MAX)) {
            Ok(Incoming::Request { id, method, params }) => {
                let method = LspRequestMethod::from(method.as_str());
                client::respond(id, guarded(|| server.answer(method, params)));
                if method == LspRequestMethod::Shutdown {
                    return Some(());
                }
            }
            Ok(Incoming::Notification { method, params }) => match LspNotificationMethod::from(method.as_str()) {
                LspNotificationMethod::Exit => return None,
                known => log_failure(&method, guarded(|| server.notice(known, params))),
            },
            Ok(Incoming::Response { id, failed }) => server.take_response(&id, failed),
            Ok(Incoming::Malformed { id, error }) => client::respond(id, Err(error)),
            Err(RecvTimeoutError::Timeout) => {
                let work = || {
                    server.work();
                    Ok(())
                };
                log_failure("Linting", guarded(work));
            }
            Err(RecvTimeoutError::Disconnected) => return None,
        }
    }
}

/// Before `initialize` and after `shutdown`, the one notification that counts is `exit`, which gives `None`.
fn next_request(inbox: &Receiver<Incoming>) -> Option<(Id, String, Value)> {
    loop {
        match inbox.recv().ok()? {
            Incoming::Request { id, method, params } => return Some((id, method, params)),
            Incoming::Notification { method, .. } if method == LspNotificationMethod::Exit.as_str() => return None,
            Incoming::Malformed { id, error } => client::respond(id, Err(error)),
            Incoming::Notification { .. } | Incoming::Response { .. } => {}
        }
    }
}

fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_panic(work).unwrap_or_else(|panic| Err(error(ErrorCodes::InternalError, panic.message)))
}

fn log_failure(what: &str, result: Result<(), Error>) {
    if let Err(error) = result {
        client::log(format!("{what} failed: {}", error.message));
    }
}
