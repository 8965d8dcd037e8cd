#include "cli/shard.h"

#include <stdlib.h>

#include "cli/console.h"
#include "formats/location_read.h"
#include "platform/files.h"
#include "platform/path.h"
#include "text/number.h"

enum { MOST_SHARDS = 1000000 };

// An absent variable leaves the number as it is.
static bool read_variable(int *number, const char *name, int least, Error *error) {
    const char *text = getenv(name);
    return !text || number_read_int(number, text, least, INT32_MAX, error) ||
           FAIL(error, STATUS_BAD_INPUT, "%s: %s", name, error->message);
}

// Leaves the shard zeroed outside mpirun and srun.
static bool read_rank(Shard *shard, Error *error) {
    static const char *const launchers[][2] = {
        {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
        {"PMI_RANK", "PMI_SIZE"},
        {"SLURM_PROCID", "SLURM_NTASKS"},
    };
    for (int i = 0; i < COUNT_OF(launchers); i++) {
        const char *rank = launchers[i][0], *size = launchers[i][1];
        if (!getenv(rank) || !getenv(size)) continue;
        if (!read_variable(&shard->index, rank, 0, error) || !read_variable(&shard->count, size, 1, error))
            return false;
        return shard->index < shard->count || FAIL(error, STATUS_BAD_INPUT, "%s is not below %s", rank, size);
    }
    return true;
}

// Leaves the shard zeroed outside a Slurm job array.
static bool read_array_task(Shard *shard, Error *error) {
    int id = -1, first = 0, step = 1;
    if (!read_variable(&id, "SLURM_ARRAY_TASK_ID", 0, error)) return false;
    if (id < 0) return true;
    if (!read_variable(&first, "SLURM_ARRAY_TASK_MIN", 0, error) ||
        !read_variable(&step, "SLURM_ARRAY_TASK_STEP", 1, error) ||
        !read_variable(&shard->count, "SLURM_ARRAY_TASK_COUNT", 1, error))
        return false;
    shard->index = (id - first) / step;
    return (id >= first && shard->index < shard->count) ||
           FAIL(error, STATUS_BAD_INPUT, "the tasks of this Slurm array are not an even range; give K/N");
}

// Each task of an array may have several ranks.
static bool read_automatic_shard(Shard *shard, Error *error) {
    Shard rank = {0}, task = {0};
    if (!read_rank(&rank, error) || !read_array_task(&task, error)) return false;
    if (!rank.count && !task.count)
        return FAIL(error, STATUS_BAD_INPUT, "auto needs mpirun, srun or a Slurm job array; elsewhere give K/N");
    int ranks = MAX(rank.count, 1), tasks = MAX(task.count, 1);
    if (ranks > MOST_SHARDS / tasks) return FAIL(error, STATUS_BAD_INPUT, "there are over %d shards", MOST_SHARDS);
    *shard = (Shard){task.index * ranks + rank.index, tasks * ranks};
    return true;
}

static bool set_shard(Arguments *arguments, const char *text, Error *error) {
    if (strcmp(text, "auto") == 0) return read_automatic_shard(&arguments->shard, error);
    const char *slash = strchr(text, '/');
    char part[32];
    int number = 0, count = 0;
    if (!slash || snprintf(part, sizeof part, "%.*s", (int)(slash - text), text) >= (int)sizeof part ||
        !number_read_int(&count, slash + 1, 1, MOST_SHARDS, error) || !number_read_int(&number, part, 1, count, error))
        return FAIL(error, STATUS_BAD_INPUT, "'%.100s' is not auto or K/N, with K from 1 to N and N up to %d", text,
                    MOST_SHARDS);
    arguments->shard = (Shard){number - 1, count};
    return true;
}

const Option shard_option = {"shard", "K/N|auto", "do share K of N into -o FOLDER/; auto asks mpirun or Slurm",
                             set_shard};

// Earlier releases took less of the look from other programs' files, and a job that one began must end as it began.
static void keep_look(Arguments *arguments, const Look *begun) {
    Look *look = &arguments->view.look;
    if (look->rate > 0 && begun->rate == 0 && !arguments_chose(arguments, "rate")) {
        look_refit(look);
        memcpy(look->inside, begun->inside, sizeof look->inside);
        console_warn("this job was begun with colours fitted to the view, and goes on so");
    }
    if (look->relief > 0 && begun->relief == 0 && !arguments_chose(arguments, "relief")) {
        look->relief = 0;
        look->light_angle = begun->light_angle;
        console_warn("this job was begun without its file's relief, and goes on so");
    }
}

static void follow_begun_job(Arguments *arguments, const char *folder) {
    Path record;
    Location begun;
    Error ignored;
    location_init(&begun);
    if (path_join(&record, folder, JOB_RECORD_NAME, &ignored) &&
        location_read_file(&begun, record.text, NULL, NULL, &ignored))
        keep_look(arguments, &begun.look);
    location_clear(&begun);
}

bool shard_request(Job *job, JobRequest *request, Error *error) {
    Arguments *arguments = &job->arguments;
    const char *path = arguments->output;
    bool is_folder = !*path_name(path) || path_kind(path) == PATH_FOLDER;
    *request = (JobRequest){is_folder ? path : NULL, arguments->shard, arguments->render, console_warn};
    if (is_folder) follow_begun_job(arguments, path);
    return is_folder || !arguments->shard.count ||
           FAIL(error, STATUS_BAD_INPUT, "--shard needs a folder for its pieces: end -o with a slash");
}
