"""A real PostgreSQL in a temporary folder, on a local socket only."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

PROGRAMS = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None)
# The server refuses to run as root.
AS_OWNER = dict(user="postgres", group="postgres") if os.geteuid() == 0 else {}


class Postgres:
    def __init__(self, durable=False):
        self.folder = Path(tempfile.mkdtemp(prefix="oledqc-pg-"))
        self.durable = durable
        if AS_OWNER:
            shutil.chown(self.folder, **AS_OWNER)
        self.call("initdb", "-D", "data", "-U", "admin", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        rules = self.folder / "data/pg_hba.conf"
        rules.write_text("local all guarded scram-sha-256\nlocal all all trust\n")
        self.start()

    def call(self, program, *words, check=True):
        command = [PROGRAMS / program, *words]
        done = subprocess.run(command, cwd=self.folder, text=True, capture_output=True, **AS_OWNER)
        assert done.returncode == 0 or not check, done.stderr
        return done

    def start(self):
        options = f"-k {self.folder} -c listen_addresses='' -c fsync={'on' if self.durable else 'off'}"
        self.call("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def crash(self):
        self.call("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop", check=False)

    def url(self, database, user="admin"):
        return f"postgresql://{user}@/{database}?host={self.folder}"

    def sql(self, database, text, user="admin", check=True):
        done = self.call("psql", "-XAtq", "-v", "ON_ERROR_STOP=1", "-c", text, self.url(database, user), check=check)
        return (done.stdout + done.stderr).strip()

    def close(self):
        self.crash()
        shutil.rmtree(self.folder)
