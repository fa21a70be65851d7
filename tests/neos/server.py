"""A stand-in for the NEOS server, on loopback, that runs the real CSDP and SDPA on what it is sent.

It prints its port, and ends when its standard input closes. It works in the folder given as its argument:

- It appends each call to `calls`, and each job to `jobs`, as one line of JSON.
- While a file `hold` exists, or `hold-NUMBER`, jobs stay running.
- A file `METHOD.script` lists, one a line, what goes wrong in the next calls of that method.
"""

import json
import secrets
import string
import subprocess
import sys
import threading
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xmlrpc.client import Binary, Fault, loads
from xmlrpc.server import SimpleXMLRPCRequestHandler, SimpleXMLRPCServer

FOLDER = Path(sys.argv[1])
FIRST_NUMBER = 1001
# The letter case differs from the client's own, which it has to look up.
TEMPLATES = {
    ("sdp", "CSDP", "SPARSE_SDPA"): ["dat", "comments"],
    ("sdp", "sdpa", "sparse_SDPA"): ["dat", "param", "PRECISION", "comments"],
}


@dataclass
class Job:
    number: int
    password: str
    fields: dict[str, str]
    is_done: bool = False


def log(name, entry):
    with (FOLDER / name).open("a") as file:
        print(json.dumps(entry), file=file)


def next_mishap(method):
    script = FOLDER / f"{method}.script"
    lines = script.read_text().splitlines() if script.exists() else []
    if not lines:
        return None
    script.write_text("\n".join(lines[1:]))
    return lines[0]


def solve(job):
    folder = FOLDER / f"job-{job.number}"
    folder.mkdir(exist_ok=True)
    (folder / "in.dat-s").write_text(job.fields["dat"])
    if job.fields["solver"] == "CSDP":
        screen = subprocess.run(["csdp", "in.dat-s", "out"], cwd=folder, capture_output=True, text=True, check=False)
        return f"{screen.stdout}Solution:\n{(folder / 'out').read_text()}"
    parameters = job.fields["param"].splitlines()
    if job.fields.get("PRECISION") == "var":
        # SDPA-GMP is not packaged, so SDPA stands in. That takes away the precision, and GMP's F in the formats.
        int(parameters.pop(10).split()[0])
        parameters[10:] = [line.replace("Fe", "e") for line in parameters[10:]]
    (folder / "param").write_text("\n".join(parameters) + "\n")
    command = ["sdpa", "-ds", "in.dat-s", "-o", "out", "-p", "param", "-numThreads", "1"]
    subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return (folder / "out").read_text()


class Neos:
    def __init__(self):
        self.jobs = {}
        self.mishap = None

    def _dispatch(self, method, params):
        if self.mishap == "fault":
            raise Fault(1, f"no luck with {params}"[:100])
        if self.mishap and self.mishap.startswith("answer "):
            return json.loads(self.mishap.removeprefix("answer "))
        return getattr(self, method)(*params)

    def listAllSolvers(self):
        return ["lp:Clp:MPS", *(":".join(names) for names in TEMPLATES)]

    def getSolverTemplate(self, *names):
        head = "<category>{}</category>\n<solver>{}</solver>\n<inputMethod>{}</inputMethod>\n".format(*names)
        fields = "".join(f"<{tag}><![CDATA[\n...Insert Value Here...\n]]></{tag}>\n" for tag in TEMPLATES[names])
        return f"<document>\n{head}{fields}</document>\n"

    def submitJob(self, document):
        fields = {element.tag: element.text for element in ElementTree.fromstring(document)}
        offered = TEMPLATES.get((fields["category"], fields["solver"], fields["inputMethod"]))
        if offered is None or not set(fields) <= {"category", "solver", "inputMethod", "email", *offered}:
            return [0, "Error: unknown solver or field"]
        password = "".join(secrets.choice(string.ascii_letters) for _ in range(8))
        job = Job(FIRST_NUMBER + len(self.jobs), password, fields)
        self.jobs[job.number] = job
        in_flight = sum(not other.is_done for other in self.jobs.values())
        log("jobs", {"number": job.number, "password": password, "in_flight": in_flight, **fields})
        return [job.number, password]

    def getJobStatus(self, number, password):
        job = self.jobs.get(number)
        if job is None:
            return "Unknown Job"
        if job.password != password:
            return "Bad Password"
        job.is_done |= not any((FOLDER / name).exists() for name in ["hold", f"hold-{number}"])
        return "Done" if job.is_done else "Running"

    def getCompletionCode(self, number, password):
        return "Normal" if self.getJobStatus(number, password) == "Done" else "Not Done"

    def getFinalResults(self, number, password):
        status = self.getJobStatus(number, password)
        if status != "Done":
            return Binary(status.encode())
        rule = "*" * 60
        banner = f"{rule}\n\n   NEOS Server Version 6.0\n   Job#     : {number}\n   Password : {password}\n\n{rule}\n"
        reply = banner + solve(self.jobs[number])
        if self.mishap == "cut":
            reply = reply[:-100]
        if self.mishap == "echo":
            reply = f"{banner}xVec = {{1.0}}\nyMat = {password}\n"
        return Binary(reply.encode())

    def killJob(self, number, password):
        if self.getJobStatus(number, password) != "Running":
            return "Nothing to kill"
        self.jobs[number].is_done = True
        return f"Job {number} with password {password} has been killed"


class Handler(SimpleXMLRPCRequestHandler):
    def do_POST(self):
        request = self.rfile.read(int(self.headers["Content-Length"]))
        method = loads(request)[1]
        mishap = self.server.instance.mishap = next_mishap(method)
        if mishap in ("408", "429"):
            self.send_error(int(mishap))
            return
        # The call is carried out first, as it is behind a gateway that gives up.
        body = self.server._marshaled_dispatch(request)
        log("calls", method)
        if mishap == "silence":
            self.rfile.read()
        elif mishap in ("404", "504"):
            self.send_error(int(mishap))
        else:
            self.send_response(200)
            self.send_header("Content-Type", "text/xml")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[: len(body) // 2] if mishap == "drop" else body)

    def log_message(self, *_):
        pass


def main():
    server = SimpleXMLRPCServer(("127.0.0.1", 0), Handler)
    server.register_instance(Neos())
    threading.Thread(target=server.serve_forever, daemon=True).start()
    print(server.server_address[1], flush=True)
    sys.stdin.read()


if __name__ == "__main__":
    main()
