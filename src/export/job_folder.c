#include "export/job_folder.h"

#include <errno.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/memory.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "image/output_file.h"
#include "platform/files.h"

enum { STAMP_SIZE = 64, LONGEST_FOLDER = PATH_SIZE - 64 };

static const char *const piece_names[] = {[JOB_POSTER] = "part", [JOB_VIDEO] = "frame"};

static void path_in_folder(const JobFolder *job, const char *name, char path[PATH_SIZE]) {
    snprintf(path, PATH_SIZE, "%s%s%s", job->folder, *path_name(job->folder) ? "/" : "", name);
}

bool job_folder_exists(const char *folder) {
    char path[PATH_SIZE];
    path_in_folder(&(JobFolder){.folder = folder}, JOB_RECORD_NAME, path);
    return path_kind(path) != PATH_MISSING;
}

void job_piece_path(const JobFolder *job, int piece, char path[PATH_SIZE]) {
    char name[32];
    snprintf(name, sizeof name, "%s-%06d.png", piece_names[job->kind], piece + 1);
    path_in_folder(job, name, path);
}

// A comment line before the piece's location text.
static void write_stamp(const JobFolder *job, int piece, char stamp[STAMP_SIZE]) {
    snprintf(stamp, STAMP_SIZE, "# %s %d of job %08lx\n", piece_names[job->kind], piece + 1, job->stamp);
}

// A piece that a crash of the machine has cut short is unfinished; any other file in its place is not ours to replace.
static bool inspect_piece(JobFolder *job, int piece, Error *error) {
    char path[PATH_SIZE], stamp[STAMP_SIZE], head[128], tail[8];
    job_piece_path(job, piece, path);
    write_stamp(job, piece, stamp);
    if (path_kind(path) == PATH_OTHER) return true; // opening a pipe would wait
    FILE *file = file_open_to_read(path);
    if (!file) return errno == ENOENT || FAIL(error, STATUS_FAILED, "cannot read %.800s: %s", path, strerror(errno));
    bool has_head = fread(head, sizeof head, 1, file) == 1;
    bool has_tail = fseeko(file, -(off_t)sizeof tail, SEEK_END) == 0 && fread(tail, sizeof tail, 1, file) == 1;
    fclose(file);
    if (has_head && !memory_holds(head, sizeof head, stamp, strlen(stamp)))
        return FAIL(error, STATUS_BAD_INPUT, "%.800s is from another job; use another folder, or remove it", path);
    job->finished[piece] = has_head && has_tail && memcmp(tail, "IEND", 4) == 0;
    return true;
}

static bool inspect_pieces(JobFolder *job, Error *error) {
    job->stamp = crc32_z(0, (const Bytef *)job->record, strlen(job->record));
    job->location_text = job->record + strcspn(job->record, "\n") + 1;
    job->finished = calloc((size_t)job->pieces, sizeof *job->finished);
    if (!job->finished) return FAIL_MEMORY(error);
    for (int piece = 0; piece < job->pieces; piece++)
        if (!inspect_piece(job, piece, error)) return false;
    return true;
}

// NULL, with errno set, if it cannot be read. Free it.
static char *read_record(const char *path) {
    FILE *file = file_open_to_read(path);
    char *text = file ? calloc(MOST_TEXT_BYTES + 1, 1) : NULL;
    if (text && fread(text, 1, MOST_TEXT_BYTES, file) == 0) *text = '\0';
    if (file) fclose(file);
    return text;
}

static bool record_agrees(const JobFolder *job, const char *path, Error *error) {
    char *text = read_record(path);
    if (!text) return FAIL(error, STATUS_FAILED, "cannot read %.800s: %s", path, strerror(errno));
    size_t same = 0, line = 0;
    for (; text[same] && text[same] == job->record[same]; same++)
        if (text[same] == '\n') line = same + 1;
    bool agrees = text[same] == job->record[same];
    if (!agrees)
        error_format(error, STATUS_BAD_INPUT, "%.600s holds a job with other settings (%.*s); use another folder",
                     job->folder, (int)MIN(strcspn(text + line, "\n"), 100), text + line);
    free(text);
    return agrees;
}

// Of several processes that start at once, one wins the name, and the others' copies get another.
static bool save_record(const JobFolder *job, const char *path, Error *error) {
    OutputFile *file = output_file_open(path, OUTPUT_KEEP_OLDER, error);
    bool saved =
        file && output_file_write(file, job->record, strlen(job->record), error) && output_file_finish(file, error);
    if (saved && strcmp(output_file_path(file), path) != 0) file_remove(output_file_path(file));
    output_file_close(file);
    return saved;
}

static bool make_record(JobFolder *job, const RenderOptions *render, const Location *view, Error *error) {
    char *text = location_to_text(view), fps[48] = "";
    if (job->kind == JOB_VIDEO) snprintf(fps, sizeof fps, " at %.17g a second", job->fps);
    bool made = text && asprintf(&job->record, "# %d %ss%s, engine %s%s, Mandelscope " MANDELSCOPE_VERSION "\n%s",
                                 job->pieces, piece_names[job->kind], fps, engine_name(render->engine),
                                 render->exact ? ", exact" : "", text) >= 0;
    free(text);
    if (!made) job->record = NULL;
    return made || FAIL_MEMORY(error);
}

static bool set_folder(JobFolder *job, const char *folder, char record_path[PATH_SIZE], Error *error) {
    if (strlen(folder) > LONGEST_FOLDER) return FAIL(error, STATUS_BAD_INPUT, "the folder's name is too long");
    job->folder = folder;
    path_in_folder(job, JOB_RECORD_NAME, record_path);
    return true;
}

bool job_folder_start(JobFolder *job, const JobRequest *request, const Location *view, Error *error) {
    char path[PATH_SIZE];
    if (!set_folder(job, request->folder, path, error) || !make_record(job, &request->render, view, error))
        return false;
    if (!folder_make(job->folder))
        return FAIL(error, STATUS_FAILED, "cannot make %.800s: %s", job->folder, strerror(errno));
    if (path_kind(path) != PATH_MISSING) return record_agrees(job, path, error) && inspect_pieces(job, error);
    return inspect_pieces(job, error) && save_record(job, path, error) && record_agrees(job, path, error);
}

static bool parse_record(JobFolder *job) {
    char *rest = job->record;
    long pieces = strncmp(rest, "# ", 2) == 0 ? strtol(rest + 2, &rest, 10) : 0;
    if (pieces < 1 || pieces > MOST_PIECES || !strchr(rest, '\n')) return false;
    job->pieces = (int)pieces;
    static const char frames[] = " frames at ", parts[] = " parts,";
    job->kind = strncmp(rest, frames, strlen(frames)) == 0 ? JOB_VIDEO : JOB_POSTER;
    if (job->kind == JOB_POSTER) return strncmp(rest, parts, strlen(parts)) == 0;
    job->fps = strtod(rest + strlen(frames), NULL);
    return job->fps > 0 && job->fps < 1e6;
}

// Such as "parts/ lacks 4 of 20 parts: 3, 7-9".
static bool check_finished(const JobFolder *job, Error *error) {
    char list[400] = "";
    int missing = 0, length = 0;
    for (int first = 0; first < job->pieces; first++) {
        if (job->finished[first]) continue;
        int last = first;
        while (last + 1 < job->pieces && !job->finished[last + 1]) last++;
        missing += last + 1 - first;
        if (length < (int)sizeof list - 32) {
            length += sprintf(list + length, ", %d", first + 1);
            if (last > first) length += sprintf(list + length, "-%d", last + 1);
        } else {
            sprintf(list + length, " and more");
        }
        first = last;
    }
    return !missing || FAIL(error, STATUS_FAILED, "%.500s lacks %d of its %d %ss:%s", job->folder, missing, job->pieces,
                            piece_names[job->kind], list + 1);
}

bool job_folder_open(JobFolder *job, const char *folder, Location *view, Error *error) {
    char path[PATH_SIZE];
    if (!set_folder(job, folder, path, error)) return false;
    job->record = read_record(path);
    if (!job->record) return FAIL(error, STATUS_BAD_INPUT, "cannot read %.800s: %s", path, strerror(errno));
    if (!parse_record(job)) return FAIL(error, STATUS_BAD_INPUT, "%.800s: line 1 does not describe a job", path);
    return location_read_file(view, path, NULL, NULL, error) && inspect_pieces(job, error) &&
           check_finished(job, error);
}

void job_folder_clear(JobFolder *job) {
    free(job->record);
    free(job->finished);
    *job = (JobFolder){0};
}

// Neighbouring parts cost about the same, so they are dealt out in turn. Frames share keyframes, so they go in runs:
// each shard gets a shallow run, which is cheap, and the matching deep one.
static int shard_of(const JobFolder *job, int piece, int shards) {
    if (job->kind == JOB_POSTER) return piece % shards;
    int from_middle = abs(2 * piece + 1 - job->pieces) - (2 * piece + 1 < job->pieces);
    return shards - 1 - (int)((int64_t)from_middle * shards / job->pieces);
}

bool job_piece_is_due(const JobFolder *job, int piece, Shard shard) {
    return !job->finished[piece] && (shard.count < 2 || shard_of(job, piece, shard.count) == shard.index);
}

PictureWriter *job_open_piece(const JobFolder *job, int piece, const Location *view, int rows, Error *error) {
    char path[PATH_SIZE], stamp[STAMP_SIZE], *stamped = NULL, *text = location_to_text(view);
    job_piece_path(job, piece, path);
    write_stamp(job, piece, stamp);
    PictureWriter *writer = NULL;
    if (text && asprintf(&stamped, "%s%s", stamp, text) >= 0) {
        writer = picture_writer_open(path, &(PictureHeader){PICTURE_PNG, view->width, rows, stamped}, error);
        free(stamped);
    } else {
        (void)FAIL_MEMORY(error);
    }
    free(text);
    return writer;
}
