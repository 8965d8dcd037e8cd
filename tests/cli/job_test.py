"""Long jobs in a folder: resuming, shards and joining."""
import os
import re
import shutil
import subprocess
import unittest

from PIL import Image, ImageOps, PngImagePlugin

from cli.support import FIXTURES, PATIENCE, PROGRAM, SANITIZED, ProgramTest, read_picture, wait_until

POSTER = ["render", "--size=300x480", "--samples=4", "--iterations=12", "--coloring=histogram"]
VIDEO = ["video", "--re=0", "--im=1", "--zoom=1e3", "--size=48x28", "--duration=2", "--fps=11.5"]
# The commands that made the released folders.
RELEASED = {
    "format-1/parts": ["render", "--re=-0.75", "--im=0.1", "--zoom=30", "--size=24x16"],
    "format-1/frames": ["video", "--re=0", "--im=1", "--zoom=1e3", "--size=24x16", "--duration=1", "--fps=3"],
    "format-2/parts": ["render", "--re=-0.75", "--im=0.1", "--zoom=30", "--size=96x96", "--samples=16",
                       "--iterations=200", "--inside=#203040"],
    "format-2/frames": ["video", "--re=0", "--im=1", "--zoom=1e3", "--size=24x16", "--duration=1", "--fps=4",
                        "--inside=#203040", "--exact", "--engine=double"],
}
PLAIN = {name: value for name, value in os.environ.items() if not name.startswith(("SLURM_", "OMPI_", "PMI_"))}
release_only = unittest.skipIf(SANITIZED, "slow there, and the other tests run the same code")


class JobTest(ProgramTest):
    def pieces(self, folder):
        return {path.name: path.read_bytes() for path in (self.folder / folder).glob("*.png")}

    def numbers(self, folder):
        return sorted(int(name[-10:-4]) for name in self.pieces(folder))

    def test_shards_of_a_poster_join_into_the_single_picture(self):
        self.run_program(*POSTER, "-o", "single.png")
        shards = [self.start(*POSTER, f"--shard={k}/3", f"--threads={k}", "-o", "parts/") for k in (1, 3)]
        self.assertEqual([shard.wait() for shard in shards], [0, 0])
        self.fails("join", "parts", "-o", "joined.png", saying="lacks 5 of its 15 parts: 2, 5, 8, 11, 14", status=1)
        self.run_program(*POSTER, "--shard=2/3", "-o", "parts")
        self.run_program("join", "parts/", "-o", "joined.png")
        self.assertEqual((self.folder / "joined.png").read_bytes(), (self.folder / "single.png").read_bytes())
        self.assertEqual(self.names(), ["joined.png", "parts", "single.png"])

    def test_shards_of_a_video_are_even_and_make_the_single_runs_frames(self):
        deep = [*VIDEO, "--zoom=1e20"]
        self.run_program(*deep, "-o", "single/")
        shares = []
        for k in 1, 2, 3:
            self.run_program(*deep, f"--shard={k}/3", "-o", f"{k}/")
            shares.append(self.pieces(str(k)))
        self.assertEqual(sorted(map(len, shares)), [7, 8, 8])
        self.assertEqual(shares[0] | shares[1] | shares[2], self.pieces("single"))
        missing = self.numbers("2") + self.numbers("3")
        self.fails("join", "1", "-o", "a.mp4", saying=f"frames: {min(missing)}-{max(missing)}\n", status=1)

    @release_only
    def test_after_a_kill_the_same_command_keeps_what_was_finished(self):
        for job in POSTER, VIDEO:
            folder = self.folder / job[0]
            process = self.start(*job, "-o", f"{folder}/")
            first = wait_until(lambda: sorted(folder.glob("*-000001.png")))[0]
            process.kill()
            process.wait()
            kept = first.stat().st_ino, first.stat().st_mtime_ns
            self.run_program(*job, "-o", folder)
            self.assertEqual((first.stat().st_ino, first.stat().st_mtime_ns), kept)
            self.run_program(*job, "-o", f"{folder}-whole/")
            self.assertEqual(self.pieces(folder), self.pieces(f"{folder}-whole"))

    def released_folder(self, name):
        return shutil.copytree(FIXTURES / name, self.folder / name)

    def test_folders_of_every_release_resume_and_join(self):
        for name, job in RELEASED.items():
            folder = self.released_folder(name)
            join = ["join", name, "-o", "a.png" if job[0] == "render" else "a.mp4"]
            self.run_program(*join)
            last = max(folder.glob("*.png"))
            released = read_picture(last)
            last.unlink()
            kept = self.pieces(name)
            self.assertEqual(self.run_program(*job, "-o", folder).stderr, "")
            self.assertLess((abs(read_picture(last).astype(int) - released) > 2).mean(), 0.03)
            self.assertEqual(self.pieces(name) | kept, self.pieces(name))
            self.assertEqual((folder / "job.mscope").read_bytes(), (FIXTURES / name / "job.mscope").read_bytes())
            self.run_program(*join)

    def test_a_folder_whose_release_drew_otherwise_resumes_with_a_warning(self):
        for name in "format-2/parts", "format-2/frames":
            folder = self.released_folder(name)
            *_, beside, last = sorted(folder.glob("*.png"))
            last.unlink()
            with Image.open(beside) as piece:
                stamp = PngImagePlugin.PngInfo()
                stamp.add_text("Comment", piece.text["Comment"])
                ImageOps.invert(piece).save(beside, pnginfo=stamp)
            warning = self.run_program(*RELEASED[name], "-o", folder).stderr
            self.assertRegex(warning, rf"\Amandelscope: warning: Mandelscope 1\.0\.0 .*{beside.name}.*\n\Z")
            self.assertTrue(last.exists())

    def test_a_record_is_compared_by_its_settings_and_resumes_its_own_job(self):
        folder = self.released_folder("format-2/parts")
        for piece in folder.glob("*.png"):
            piece.unlink()
        record = folder / "job.mscope"
        record.write_text(record.read_text().replace('"-0.75"', '"-7.50e-1"').replace("rotate = 0\n", ""))
        job = RELEASED["format-2/parts"]
        self.run_program(*job, "--shard=12/12", "-o", folder)
        self.run_program("render", record, "--shard=11/12", "-o", folder)
        self.assertEqual(self.numbers(folder), [11, 12])
        self.fails(*job, "--re=-0.7500001", "-o", folder, saying="its re is -0.75, not -0.7500001")

    def test_damaged_pieces_are_named_by_join_and_made_again(self):
        harms = [lambda data: data[:-30],
                 lambda data: b"",
                 lambda data: data[:-80] + bytes(20) + data[-60:],
                 lambda data: bytes(200) + data[200:],
                 lambda data: data[:-40] + bytes([data[-40] ^ 1]) + data[-39:]]
        for job, joined in (VIDEO, "a.mp4"), (POSTER, "a.png"):
            folder = self.folder / job[0]
            self.run_program(*job, "-o", f"{folder}/")
            whole = self.pieces(folder)
            damaged = sorted(whole)[6:6 + len(harms)]
            for name, harm in zip(damaged, harms):
                (folder / name).write_bytes(harm(whole[name]))
            self.fails("join", folder, "-o", joined, saying=[": 7-11;", ", ".join(damaged)], status=1)
            self.assertIn(", ".join(damaged), self.run_program(*job, "-o", folder).stderr)
            self.assertEqual(self.pieces(folder), whole)
        self.assertEqual(self.names(), ["render", "video"])

    def test_a_new_job_replaces_no_file(self):
        (self.folder / "parts").mkdir()
        other = self.write("parts/part-000002.png", "no picture")
        self.fails(*POSTER, "-o", "parts/", saying=other.name)
        self.assertEqual([path.read_text() for path in other.parent.iterdir()], ["no picture"])

    def test_pieces_from_different_settings_are_never_mixed(self):
        self.run_program(*POSTER, "--shard=1/15", "-o", "a/")
        self.run_program(*POSTER, "--shard=2/15", "--palette=hsv", "-o", "b/")
        self.fails(*POSTER, "--palette=hsv", "-o", "a/", saying=["other settings", "palette"])
        self.fails(*POSTER, "--exact", "-o", "a/", saying="without --exact")
        self.fails(*POSTER, "--engine=double", "-o", "a/", saying="its engine is auto, not double")
        self.fails(*VIDEO, "-o", "a/", saying="it is a poster")
        self.run_program(*VIDEO, "--shard=1/23", "-o", "c/")
        self.fails(*VIDEO, "--fps=23", "--duration=1", "-o", "c/", saying="its fps is 11.5, not 23")
        self.fails(*VIDEO, "--duration=4", "-o", "c/", saying="its duration is 2, not 4")
        shutil.copy(self.folder / "b/part-000002.png", self.folder / "a")
        self.fails(*POSTER, "-o", "a/", saying=["part-000002.png", "another job"])
        self.fails("join", "a", "-o", "a.png", saying=["part-000002.png", "another job"])
        (self.folder / "b/job.mscope").unlink()
        self.fails(*POSTER, "-o", "b/", saying="another job")

    @release_only
    def test_shard_auto_takes_its_rank_from_the_scheduler(self):
        array = {"SLURM_ARRAY_TASK_ID": "14", "SLURM_ARRAY_TASK_MIN": "10", "SLURM_ARRAY_TASK_STEP": "2",
                 "SLURM_ARRAY_TASK_COUNT": "5"}
        mpi = {"OMPI_COMM_WORLD_RANK": "3", "OMPI_COMM_WORLD_SIZE": "8"}
        cases = [(mpi | {"SLURM_PROCID": "0", "SLURM_NTASKS": "2"}, [4, 12]),
                 ({"PMI_RANK": "0", "PMI_SIZE": "9"}, [1, 10]),
                 ({"SLURM_PROCID": "6", "SLURM_NTASKS": "7"}, [7, 14]),
                 (array, [3, 8, 13]),
                 (array | {"SLURM_PROCID": "1", "SLURM_NTASKS": "2"}, [6])]
        for index, (variables, parts) in enumerate(cases):
            self.run_program(*POSTER, "--shard=auto", "-o", f"{index}/", env=PLAIN | variables)
            self.assertEqual(self.numbers(str(index)), parts)

    @release_only
    @unittest.skipUnless(shutil.which("mpirun") and shutil.which("parallel"), "needs Open MPI and GNU parallel")
    def test_under_mpirun_and_gnu_parallel(self):
        self.run_program(*VIDEO, "-o", "single/")
        mpirun = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "3"]
        if re.search(r"\) [1-4]\.", subprocess.check_output(["mpirun", "--version"], text=True)):
            mpirun += ["--mca", "oob_tcp_if_include", "lo"]  # which Open MPI 5 refuses
        for command in ([*mpirun, PROGRAM, *VIDEO, "--shard=auto", "-o", "mpi/"],
                        ["parallel", "-q", PROGRAM, *VIDEO, "--shard={}/3", "-o", "parallel/", ":::", *"123"]):
            subprocess.run(command, cwd=self.folder, check=True, timeout=PATIENCE, stdin=subprocess.DEVNULL,
                           env=PLAIN | {"HOME": str(self.folder)})
        self.assertEqual(self.pieces("mpi"), self.pieces("single"))
        self.assertEqual(self.pieces("parallel"), self.pieces("single"))

    def test_bad_requests_are_refused(self):
        for shard in "0/3", "4/3", "3", "1/0", "a/b", "1/2/3":
            self.fails(*POSTER, f"--shard={shard}", "-o", "parts/", saying=["--shard", "K/N"])
        self.fails(*POSTER, "--shard=auto", "-o", "parts/", saying="mpirun", env=PLAIN)
        outside = PLAIN | {"PMI_RANK": "2", "PMI_SIZE": "2"}
        self.fails(*POSTER, "--shard=auto", "-o", "parts/", saying="PMI_RANK", env=outside)
        self.fails(*POSTER, "--shard=1/2", "-o", "a.png", saying="folder")
        self.fails("join", "-o", "a.png", saying="FOLDER")
        self.fails("join", ".", "-o", "a.png", saying="job.mscope")
        self.assertEqual(self.names(), [])
