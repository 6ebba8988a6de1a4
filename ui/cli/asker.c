#include "ui/cli/asker.h"

#include "ui/cli/prompt.h"

static LcdAnswer on_inspect(gpointer user, const LcdInspection *inspection, const LcdPicture *glass)
{
    const CliAsker *asker = user;
    return cli_ask_operator(inspection, glass, asker->stop);
}

static LcdResponse on_ask(gpointer user, const LcdQuestion *question,
                          G_GNUC_UNUSED const LcdPicture *glass, const char *shown)
{
    const CliAsker *asker = user;
    return cli_ask_at_bench(question, shown, asker->stop);
}

static LcdReply on_examine(gpointer user, const LcdExamination *examination,
                           const LcdPicture *glass, const GArray *blemishes)
{
    CliAsker *asker = user;
    return cli_examine(&asker->notebook, examination, glass, blemishes, asker->stop);
}

LcdObserver cli_asker_observer(CliAsker *asker)
{
    return (LcdObserver){
        .inspect = on_inspect, .examine = on_examine, .ask = on_ask, .user = asker};
}
