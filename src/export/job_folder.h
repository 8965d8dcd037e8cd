// A long job kept as a folder of pieces: the parts of a poster or the frames of a video, each a PNG that appears whole
// or not at all. Any number of processes may work on one folder. Its file job.mscope is its record, and every
// piece is stamped with the record's checksum, so pieces of different jobs are never mixed.
#pragma once

#include "export/job_record.h"
#include "image/picture_writer.h"
#include "platform/path.h"

#define JOB_RECORD_NAME "job.mscope"

// Share `index`, from 0, of `count`. A zeroed Shard is the whole job.
typedef struct {
    int index, count;
} Shard;

// What a process is asked to do in a folder.
typedef struct {
    const char *folder; // it is made if need be
    Shard shard;
    RenderOptions render; // those of the renderer; the engine and `exact` are among the job's settings
    void (*warn)(const char *message);
} JobRequest;

typedef enum { PIECE_MISSING, PIECE_DAMAGED, PIECE_FINISHED } PieceState;

typedef struct {
    const char *folder;
    JobShape shape;
    const JobRequest *request; // of a job that was started,
    const Location *view;      // its location,
    const Tour *tour;          // and the tour of a video
    char *record;              // the text of job.mscope
    unsigned long stamp;       // the record's checksum
    PieceState *pieces;        // when the folder was opened
} JobFolder;

// Whether a job has been started in it.
bool job_folder_exists(const char *folder);
// The caller has set the shape and any tour, and zeroed the rest. A video takes the style that it was begun in. It
// refuses a folder that holds another job, and warns of damaged pieces. The request and the view must outlive the job.
bool job_folder_start(JobFolder *job, const JobRequest *request, const Location *view, Error *error);
// For a zeroed JobFolder. It fails, and names them, if pieces are missing or damaged. It fills the empty tour as
// job_record_tour does.
bool job_folder_open(JobFolder *job, const char *folder, Tour *tour, Error *error);
// After starting or opening, whether it worked or not.
void job_folder_clear(JobFolder *job);

// Pieces count from 0 here, and from 1 in their names.
void job_piece_path(const JobFolder *job, int piece, char path[PATH_SIZE]);
// Whether the piece is unfinished and falls to the request's shard.
bool job_piece_is_due(const JobFolder *job, int piece);
// Opens a piece for its pixels. `view` is the location that it will carry.
PictureWriter *job_open_piece(const JobFolder *job, int piece, const Location *view, int rows, Error *error);
