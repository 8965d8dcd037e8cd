#include "export/job_folder.h"

#include <errno.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/memory.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "image/output_file.h"
#include "image/png_pixels.h"
#include "platform/files.h"
#include "platform/memory.h"

enum { STAMP_SIZE = 64, LONGEST_FOLDER = PATH_SIZE - 64 };

// Two right pictures differ too, in dust. A seam shows when this share of the pixels is more levels apart than this.
#define VISIBLE_SHARE 0.01
enum { VISIBLE_LEVELS = 4 };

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
    snprintf(name, sizeof name, "%s-%06d.png", job_piece_name(job->shape.kind), piece + 1);
    path_in_folder(job, name, path);
}

// A comment line before the piece's location text.
static void write_stamp(const JobFolder *job, int piece, char stamp[STAMP_SIZE]) {
    snprintf(stamp, STAMP_SIZE, "# %s %d of job %08lx\n", job_piece_name(job->shape.kind), piece + 1, job->stamp);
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
    if (!job->finished) job->finished = calloc((size_t)job->shape.pieces, sizeof *job->finished);
    if (!job->finished) return FAIL_MEMORY(error);
    for (int piece = 0; piece < job->shape.pieces; piece++)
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

static bool load_record(JobFolder *job, const char *path, JobShape *shape, Error *error) {
    free(job->record);
    job->record = read_record(path);
    if (!job->record)
        return FAIL(error, job->request ? STATUS_FAILED : STATUS_BAD_INPUT, "cannot read %.800s: %s", path,
                    strerror(errno));
    return job_record_shape(job->record, shape) ||
           FAIL(error, STATUS_BAD_INPUT, "%.800s: line 1 does not describe a job", path);
}

// Takes over the folder's record, if its settings are those of `wanted`.
static bool adopt_record(JobFolder *job, const char *path, const char *wanted, Error *error) {
    if (!load_record(job, path, &(JobShape){0}, error)) return false;
    if (job_records_agree(job->record, wanted, error)) return inspect_pieces(job, error);
    return FAIL(error, error->status, "%.600s holds a job with other settings (%.300s); use another folder",
                job->folder, error->message);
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

// The pieces are inspected first, so that none is left beside a record that is not its own.
static bool begin_record(JobFolder *job, const char *path, const char *wanted, Error *error) {
    job->record = strdup(wanted);
    return job->record ? inspect_pieces(job, error) && save_record(job, path, error) : FAIL_MEMORY(error);
}

static bool set_folder(JobFolder *job, const char *folder, char record_path[PATH_SIZE], Error *error) {
    if (strlen(folder) > LONGEST_FOLDER) return FAIL(error, STATUS_BAD_INPUT, "the folder's name is too long");
    job->folder = folder;
    path_in_folder(job, JOB_RECORD_NAME, record_path);
    return true;
}

bool job_folder_start(JobFolder *job, const JobRequest *request, const Location *view, Error *error) {
    char path[PATH_SIZE];
    job->request = request;
    job->view = view;
    if (!set_folder(job, request->folder, path, error)) return false;
    if (!folder_make(job->folder))
        return FAIL(error, STATUS_FAILED, "cannot make %.800s: %s", job->folder, strerror(errno));
    char *wanted = job_record_write(job->shape, &request->render, view);
    if (!wanted) return FAIL_MEMORY(error);
    bool good = (path_kind(path) != PATH_MISSING || begin_record(job, path, wanted, error)) &&
                adopt_record(job, path, wanted, error);
    free(wanted);
    return good;
}

// Such as "parts/ lacks 4 of 20 parts: 3, 7-9".
static bool check_finished(const JobFolder *job, Error *error) {
    char list[400] = "";
    int missing = 0, length = 0;
    for (int first = 0; first < job->shape.pieces; first++) {
        if (job->finished[first]) continue;
        int last = first;
        while (last + 1 < job->shape.pieces && !job->finished[last + 1]) last++;
        missing += last + 1 - first;
        if (length < (int)sizeof list - 32) {
            length += sprintf(list + length, ", %d", first + 1);
            if (last > first) length += sprintf(list + length, "-%d", last + 1);
        } else {
            sprintf(list + length, " and more");
        }
        first = last;
    }
    return !missing || FAIL(error, STATUS_FAILED, "%.500s lacks %d of its %d %ss:%s", job->folder, missing,
                            job->shape.pieces, job_piece_name(job->shape.kind), list + 1);
}

bool job_folder_open(JobFolder *job, const char *folder, Location *view, Error *error) {
    char path[PATH_SIZE];
    return set_folder(job, folder, path, error) && load_record(job, path, &job->shape, error) &&
           location_read_file(view, path, NULL, NULL, error) && inspect_pieces(job, error) &&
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
    if (job->shape.kind == JOB_POSTER) return piece % shards;
    int from_middle = abs(2 * piece + 1 - job->shape.pieces) - (2 * piece + 1 < job->shape.pieces);
    return shards - 1 - (int)((int64_t)from_middle * shards / job->shape.pieces);
}

bool job_piece_is_due(const JobFolder *job, int piece) {
    Shard shard = job->request->shard;
    return !job->finished[piece] && (shard.count < 2 || shard_of(job, piece, shard.count) == shard.index);
}

// The one nearest the middle, where a poster has its subject.
int job_piece_to_compare(const JobFolder *job) {
    char version[RECORD_FIELD_SIZE];
    job_record_version(job->record, version);
    if (strcmp(version, MANDELSCOPE_VERSION) == 0) return -1;
    int best = -1, middle = job->shape.pieces / 2;
    for (int piece = 1; piece < job->shape.pieces; piece++) {
        if (job->finished[piece] == job->finished[piece - 1]) continue;
        int finished = job->finished[piece] ? piece : piece - 1;
        if (best < 0 || abs(finished - middle) < abs(best - middle)) best = finished;
    }
    return best;
}

static double share_apart(const uint8_t *a, const uint8_t *b, size_t pixels) {
    size_t apart = 0;
    for (size_t i = 0; i < 3 * pixels; i += 3)
        apart += MAX(abs(a[i] - b[i]), MAX(abs(a[i + 1] - b[i + 1]), abs(a[i + 2] - b[i + 2]))) > VISIBLE_LEVELS;
    return (double)apart / (double)pixels;
}

// A piece that cannot be decoded is left for `join` to name.
void job_compare_piece(const JobFolder *job, int piece, const uint8_t *rgb, int rows) {
    char path[PATH_SIZE], version[RECORD_FIELD_SIZE];
    size_t pixels = (size_t)job->view->width * (size_t)rows;
    uint8_t *stored = large_alloc(3 * pixels);
    Error warning;
    job_piece_path(job, piece, path);
    bool decoded = stored && png_pixels_read(path, job->view->width, rows, stored, &warning);
    double share = decoded ? share_apart(stored, rgb, pixels) : 0;
    large_free(stored);
    if (share < VISIBLE_SHARE) return;
    job_record_version(job->record, version);
    error_format(&warning, STATUS_OK,
                 "Mandelscope %s began this job, and %.0f%% of %.700s would now look different, so the new %ss may not "
                 "match the old; for an even result, start again in another folder",
                 version, 100 * share, path, job_piece_name(job->shape.kind));
    job->request->warn(warning.message);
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
