//! Serves the built site on the loopback address.

use std::fs::File;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use tiny_http::{Header, Request, Response, Server};

use crate::site::{self, Profile};

pub fn serve(port: u16) -> Result<()> {
    // Tried before the build, so that a port in use is reported at once and not minutes later.
    drop(listen(port)?);
    site::build(Profile::Local)?;

    let listener = listen(port)?;
    let address = listener.local_addr()?;
    let server = Server::from_listener(listener, None).map_err(|error| anyhow!(error))?;
    println!("Hubwright is at http://{address}/ (Ctrl-C stops it)");
    for request in server.incoming_requests() {
        // A browser that hangs up early is no reason to stop.
        let _ = respond(request);
    }
    Ok(())
}

fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .with_context(|| format!("cannot listen on port {port}; choose another with --port N"))
}

fn respond(request: Request) -> std::io::Result<()> {
    let Some(path) = file_for(request.url()).filter(|path| path.is_file()) else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let response = Response::from_file(File::open(&path)?)
        .with_header(header("Content-Type", media_type(&path)))
        .with_header(header("Cache-Control", "no-cache"));
    request.respond(response)
}

/// The file that a URL names, unless the URL leads out of the site.
fn file_for(url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.trim_start_matches('/');
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    path.components().all(|part| matches!(part, Component::Normal(_))).then(|| Path::new(site::DIST).join(path))
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js" | "mjs") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("txt") => "text/plain; charset=utf-8",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    }
}

fn header(name: &'static str, value: &'static str) -> Header {
    Header::from_bytes(name, value).expect("the headers above are ASCII")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_is_the_page_whatever_the_query() {
        assert_eq!(file_for("/?sample=cities&next=a/b"), Some(Path::new("dist").join("index.html")));
    }

    #[test]
    fn only_files_of_the_site_are_served() {
        assert_eq!(file_for("/assets/page.js"), Some(Path::new("dist").join("assets/page.js")));
        assert_eq!(file_for("/../Cargo.toml"), None);
        assert_eq!(file_for("/assets/../../Cargo.toml"), None);
    }
}
