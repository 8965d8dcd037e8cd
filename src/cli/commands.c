#include "cli/command.h"

extern const Command explore_command, render_command, location_command, find_command, verify_command, video_command,
    join_command;

const Command *const commands[] = {
    &explore_command, &render_command, &location_command, &find_command,
    &verify_command,  &video_command,  &join_command,     NULL,
};
