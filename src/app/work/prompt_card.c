#include "app/work/prompt_card.h"

#include <stdlib.h>

#include "app/work/background_job.h"
#include "base/clock.h"
#include "gl/context.h"
#include "gl/shader_engine.h"

static const double moment_seconds = 0.1; // enough for a driver that has the shaders in its cache

typedef struct {
    Card card;
    Card *shaders;
    GLFWwindow *context;
    BackgroundJob compiler;
    atomic_bool compiled, declined;
} PromptCard;

static bool compile(void *context, Task *task, Error *error) {
    (void)task;
    PromptCard *prompt = context;
    glfwMakeContextCurrent(prompt->context);
    bool good = shader_engine_compile(prompt->shaders, error);
    glfwMakeContextCurrent(NULL);
    prompt->compiled = true;
    return good;
}

// Takes the context back, if the compiler has done with it.
static bool collect(PromptCard *prompt, Error *error) {
    if (!background_job_collect(&prompt->compiler)) {
        prompt->declined = true;
        return FAIL(error, STATUS_OK, "its shaders are being compiled");
    }
    glfwMakeContextCurrent(prompt->context);
    if (!prompt->compiler.succeeded) *error = prompt->compiler.error;
    return prompt->compiler.succeeded;
}

static bool load(Card *card, const CardScene *scene, bool new_orbits, Error *error) {
    PromptCard *prompt = (PromptCard *)card;
    if (prompt->compiler.busy && !collect(prompt, error)) return false;
    if (!prompt->shaders->load(prompt->shaders, scene, new_orbits, error)) return false;
    if (shader_engine_is_compiled(prompt->shaders)) return true;
    prompt->compiled = false;
    glfwMakeContextCurrent(NULL);
    if (!background_job_start(&prompt->compiler, compile, prompt, NULL, error)) {
        glfwMakeContextCurrent(prompt->context);
        return false;
    }
    background_job_allow_until(&prompt->compiler, clock_seconds() + moment_seconds);
    return collect(prompt, error);
}

static bool run(Card *card, CardPrecision precision, Effort effort, CardSample *samples, int count, Error *error) {
    Card *shaders = ((PromptCard *)card)->shaders;
    return shaders->run(shaders, precision, effort, samples, count, error);
}

Card *prompt_card_create(Error *error) {
    PromptCard *prompt = calloc(1, sizeof *prompt);
    if (!prompt) return (void)FAIL_MEMORY(error), NULL;
    prompt->shaders = shader_engine_create(error);
    if (!prompt->shaders) return free(prompt), NULL;
    prompt->card = (Card){prompt->shaders->software, load, run};
    prompt->context = glfwGetCurrentContext();
    return &prompt->card;
}

void prompt_card_destroy(Card *card) {
    PromptCard *prompt = (PromptCard *)card;
    if (!prompt) return;
    background_job_wait(&prompt->compiler);
    shader_engine_destroy(prompt->shaders);
    free(prompt);
}

bool prompt_card_take_news(Card *card) {
    PromptCard *prompt = (PromptCard *)card;
    return prompt->compiled && atomic_exchange(&prompt->declined, false);
}

void prompt_card_drop_news(Card *card) {
    ((PromptCard *)card)->declined = false;
}
