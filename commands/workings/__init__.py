"""The working of each verb that `explain` covers, as the blocks of `render.document`."""
