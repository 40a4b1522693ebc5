package org.sojourn.cli;

import picocli.CommandLine.Mixin;

/** A command that makes models and tables of its input, and so takes the flags that shape them. */
abstract class ModelCommand extends InputCommand {
    @Mixin
    private ModelOptions model;

    @Mixin
    private TableOptions table;

    /** Adds the flags that this command alone has. */
    void addOwnFlags(Flags flags) {}

    ModelOptions modelOptions() {
        return model;
    }

    @Override
    final void addFlags(Flags flags) {
        model.addTo(flags);
        table.addTo(flags);
        addOwnFlags(flags);
    }
}
