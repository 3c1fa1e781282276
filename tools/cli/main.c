/* Picks the command. The tool never calls setlocale, so its numbers always have a decimal point. */
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/suggest.h"

#include <string.h>

static const cli_command *const commands[] = {
    &info_command,   &pose_command,    &render_command,   &compare_command, &convert_command,
    &deform_command, &autorig_command, &reweight_command, &bench_command,
};

static void print_overview(FILE *stream) {
    fputs("Limber poses, draws and compares 2D skeletal rigs, skinned by dual complex numbers.\n\n"
          "Usage: limber COMMAND [OPTIONS]\n\nCommands:\n",
          stream);
    for (int32_t i = 0; i < CLI_COUNT(commands); i++) {
        fprintf(stream, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
    }
    fputs("\nExamples:\n"
          "  limber info hero.json\n"
          "  limber render hero.json --anim walk -o frames\n"
          "  limber compare hero.json -o report\n\n"
          "`limber COMMAND --help` describes a command; `limber --version` prints the version.\n"
          "Exit status: 0 done, 1 regression found, 2 wrong usage, 3 bad input, 4 could not "
          "write.\n",
          stream);
}

static cli_status run_command(const char *name, int argc, char **argv) {
    cli_suggestion suggestion = {.typed = name};
    if (name[0] == '-') {
        cli_consider(&suggestion, "--help");
        cli_consider(&suggestion, "--version");
        return cli_fail_unknown(&suggestion, "option before the command");
    }
    for (int32_t i = 0; i < CLI_COUNT(commands); i++) {
        if (strcmp(name, commands[i]->name) == 0) {
            return commands[i]->run(argc, argv);
        }
        cli_consider(&suggestion, commands[i]->name);
    }
    return cli_fail_unknown(&suggestion, "command");
}

static cli_status run(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return CLI_USAGE;
    }
    const char *first = argv[1];
    if (strcmp(first, "--version") == 0) {
        printf("limber %s\n", limber_version());
        return CLI_OK;
    }
    if (strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0 && strcmp(first, "help") != 0) {
        return run_command(first, argc - 2, argv + 2);
    }
    if (argc > 2) {
        char help[] = "--help";
        return run_command(argv[2], 1, (char *[]){help, NULL});
    }
    print_overview(stdout);
    return CLI_OK;
}

int main(int argc, char **argv) {
    cli_output_handle_signals();
    const cli_status status = run(argc, argv);
    if (status == CLI_CANNOT_WRITE || cli_flush(stdout, "standard output") != CLI_OK) {
        return CLI_CANNOT_WRITE;
    }
    return status == CLI_HELPED ? CLI_OK : status;
}
