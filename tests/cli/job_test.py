"""Long jobs in a folder: resuming, shards and joining."""
import os
import shutil
import subprocess
import unittest

from cli.support import FIXTURES, PATIENCE, PROGRAM, SANITIZED, ProgramTest, read_picture, wait_until

POSTER = ["render", "--size=300x480", "--samples=4", "--iterations=12", "--coloring=histogram"]
VIDEO = ["video", "--re=0", "--im=1", "--zoom=1e3", "--size=48x28", "--duration=2", "--fps=11.5"]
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

    def test_folders_of_the_first_release_resume_and_join(self):
        jobs = [("parts", ["render", "--re=-0.75", "--im=0.1", "--zoom=30"], "a.png"),
                ("frames", ["video", "--re=0", "--im=1", "--zoom=1e3", "--duration=1", "--fps=3"], "a.mp4")]
        for name, job, joined in jobs:
            folder = shutil.copytree(FIXTURES / "format-1" / name, self.folder / name)
            self.run_program("join", name, "-o", joined)
            last = max(folder.glob("*.png"))
            released = read_picture(last)
            last.unlink()
            self.run_program(*job, "--size=24x16", "-o", folder)
            self.assertLess((abs(read_picture(last).astype(int) - released) > 2).mean(), 0.03)
            self.run_program("join", name, "-o", joined)

    def test_a_piece_cut_short_is_made_again_and_a_damaged_one_is_named(self):
        self.run_program(*VIDEO, "-o", "frames/")
        whole = self.pieces("frames")
        piece = self.write("frames/frame-000007.png", whole["frame-000007.png"][:-30])
        self.write("frames/frame-000008.png", "")
        self.fails("join", "frames", "-o", "a.mp4", saying="frames: 7-8", status=1)
        self.run_program(*VIDEO, "-o", "frames/")
        self.assertEqual(self.pieces("frames"), whole)
        piece.write_bytes(piece.read_bytes()[:-80] + bytes(20) + piece.read_bytes()[-60:])
        self.fails("join", "frames", "-o", "a.mp4", saying=piece.name, status=1)
        self.assertEqual(self.names(), ["frames"])

    def test_pieces_from_different_settings_are_never_mixed(self):
        self.run_program(*POSTER, "--shard=1/15", "-o", "a/")
        self.run_program(*POSTER, "--shard=2/15", "--palette=hsv", "-o", "b/")
        self.fails(*POSTER, "--palette=hsv", "-o", "a/", saying=["other settings", "palette"])
        self.fails(*POSTER, "--exact", "-o", "a/", saying="other settings")
        self.fails(*VIDEO, "-o", "a/", saying="other settings")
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
        mpirun = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "oob_tcp_if_include", "lo", "-n", "3"]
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
