import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

CUT, SILENT = object(), object()


def scripted(case, *answers):
    """A server that gives these answers in turn, and the last one from then on. Each is (status, headers, body)."""
    seen, released = [], threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            body = self.rfile.read(int(self.headers.get("content-length", 0)))
            answer = answers[min(len(seen), len(answers) - 1)]
            seen.append(SimpleNamespace(path=self.path, headers=self.headers, body=body))
            if answer is SILENT:
                released.wait()
            elif answer is not CUT:
                status, headers, content = answer
                content = content if isinstance(content, bytes) else json.dumps(content).encode()
                self.send_response_only(status)
                for name, value in {"content-length": len(content), **headers}.items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(content)

        do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = do_DELETE = answer

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    for step in (server.server_close, server.shutdown, released.set):
        case.addCleanup(step)
    return SimpleNamespace(url=f"http://127.0.0.1:{server.server_port}", seen=seen, released=released)
