#include "export/job_folder.h"

#include <errno.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/memory.h"
#include "formats/location_write.h"
#include "formats/syntax/read_report.h"
#include "image/output_file.h"
#include "image/png_chunks.h"
#include "platform/files.h"
#include "text/text.h"

enum { STAMP_SIZE = 64, LIST_SIZE = 300, LONGEST_FOLDER = PATH_SIZE - 64 };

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

// Neighbouring parts cost about the same, so they are dealt out in turn. Frames share keyframes, so they go in runs:
// each shard gets a shallow run, which is cheap, and the matching deep one.
static int shard_of(const JobFolder *job, int piece, int shards) {
    if (job->shape.kind == JOB_POSTER) return piece % shards;
    int from_middle = abs(2 * piece + 1 - job->shape.pieces) - (2 * piece + 1 < job->shape.pieces);
    return shards - 1 - (int)((int64_t)from_middle * shards / job->shape.pieces);
}

// Joining concerns every piece.
static bool is_our_concern(const JobFolder *job, int piece) {
    Shard shard = job->request ? job->request->shard : (Shard){0};
    return shard.count < 2 || shard_of(job, piece, shard.count) == shard.index;
}

// Damage can take the stamp too. But in a job that has not `begun`, no file without it is ours to replace. Of another
// shard's pieces only the stamp is read.
static bool inspect_piece(JobFolder *job, int piece, bool begun, Error *error) {
    char path[PATH_SIZE], stamp[STAMP_SIZE], head[128];
    job_piece_path(job, piece, path);
    write_stamp(job, piece, stamp);
    if (path_kind(path) == PATH_OTHER) return true; // opening a pipe would wait
    FILE *file = file_open_to_read(path);
    if (!file) return errno == ENOENT || FAIL(error, STATUS_FAILED, "cannot read %.800s: %s", path, strerror(errno));
    bool stamped = memory_holds(head, fread(head, 1, sizeof head, file), stamp, strlen(stamp));
    bool intact = (stamped && !is_our_concern(job, piece)) || png_is_intact(file);
    fclose(file);
    if (!stamped && (intact || !begun))
        return FAIL(error, STATUS_BAD_INPUT, "%.800s is from another job; use another folder, or remove it", path);
    job->pieces[piece] = intact ? PIECE_FINISHED : PIECE_DAMAGED;
    return true;
}

static bool inspect_pieces(JobFolder *job, bool begun, Error *error) {
    job->stamp = crc32_z(0, (const Bytef *)job->record, strlen(job->record));
    if (!job->pieces) job->pieces = calloc((size_t)job->shape.pieces, sizeof *job->pieces);
    if (!job->pieces) return FAIL_MEMORY(error);
    for (int piece = 0; piece < job->shape.pieces; piece++)
        if (!inspect_piece(job, piece, begun, error)) return false;
    return true;
}

// Such as "part-000003.png, part-000007.png", or empty.
static void list_damaged(const JobFolder *job, char list[LIST_SIZE]) {
    *list = '\0';
    for (int piece = 0; piece < job->shape.pieces; piece++) {
        if (job->pieces[piece] != PIECE_DAMAGED || !is_our_concern(job, piece)) continue;
        char path[PATH_SIZE];
        job_piece_path(job, piece, path);
        list_append(list, LIST_SIZE, path_name(path));
    }
}

static void warn_of_damage(const JobFolder *job) {
    char damaged[LIST_SIZE];
    Error warning;
    list_damaged(job, damaged);
    error_format(&warning, STATUS_OK, "what is damaged in %.500s is made again: %s", job->folder, damaged);
    if (*damaged) job->request->warn(warning.message);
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
    JobShape begun;
    if (!load_record(job, path, &begun, error)) return false;
    job->shape.style.predates_tours = begun.style.predates_tours;
    if (job_records_agree(job->record, wanted, error)) return inspect_pieces(job, true, error);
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
    return job->record ? inspect_pieces(job, false, error) && save_record(job, path, error) : FAIL_MEMORY(error);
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
    char *wanted = job_record_write(job->shape, &request->render, view, job->tour);
    if (!wanted) return FAIL_MEMORY(error);
    bool good = (path_kind(path) != PATH_MISSING || begin_record(job, path, wanted, error)) &&
                adopt_record(job, path, wanted, error);
    free(wanted);
    if (good) warn_of_damage(job);
    return good;
}

// Such as "parts/ lacks 4 of 20 parts: 3, 7-9".
static bool check_finished(const JobFolder *job, Error *error) {
    char list[LIST_SIZE] = "", damaged[LIST_SIZE];
    int missing = 0;
    for (int first = 0; first < job->shape.pieces; first++) {
        if (job->pieces[first] == PIECE_FINISHED) continue;
        int last = first;
        while (last + 1 < job->shape.pieces && job->pieces[last + 1] != PIECE_FINISHED) last++;
        missing += last + 1 - first;
        char run[32];
        int length = snprintf(run, sizeof run, "%d", first + 1);
        if (last > first) snprintf(run + length, sizeof run - length, "-%d", last + 1);
        list_append(list, sizeof list, run);
        first = last;
    }
    list_damaged(job, damaged);
    return !missing || FAIL(error, STATUS_FAILED, "%.300s lacks %d of its %d %ss: %s%s%s", job->folder, missing,
                            job->shape.pieces, job_piece_name(job->shape.kind), list,
                            *damaged ? "; run the job again, which also redoes what is damaged: " : "", damaged);
}

bool job_folder_open(JobFolder *job, const char *folder, Tour *tour, Error *error) {
    char path[PATH_SIZE];
    return set_folder(job, folder, path, error) && load_record(job, path, &job->shape, error) &&
           job_record_tour(job->record, path, tour, error) && inspect_pieces(job, true, error) &&
           check_finished(job, error);
}

void job_folder_clear(JobFolder *job) {
    free(job->record);
    free(job->pieces);
    *job = (JobFolder){0};
}

bool job_piece_is_due(const JobFolder *job, int piece) {
    return job->pieces[piece] != PIECE_FINISHED && is_our_concern(job, piece);
}

PictureWriter *job_open_piece(const JobFolder *job, int piece, const Location *view, int rows, Error *error) {
    char path[PATH_SIZE], stamp[STAMP_SIZE], *stamped = NULL, *text = location_to_text(view);
    job_piece_path(job, piece, path);
    write_stamp(job, piece, stamp);
    PictureWriter *writer = NULL;
    if (text && asprintf(&stamped, "%s%s", stamp, text) >= 0) {
        // A video's frames have 8 bits.
        PixelType pixel = job->shape.kind == JOB_POSTER ? picture_header_of(PICTURE_PNG, view).pixel : PIXEL_SRGB_8;
        writer =
            picture_writer_open(path, &(PictureHeader){PICTURE_PNG, pixel, view->width, rows, .text = stamped}, error);
        free(stamped);
    } else {
        (void)FAIL_MEMORY(error);
    }
    free(text);
    return writer;
}
