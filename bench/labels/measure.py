"""The process that times pandas or StaticFrame. Its arguments are which of the two, and a `Job` (see data.ts)."""
import gc
import json
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import static_frame as sf

PATIENCE_SECONDS = 1.5

engine, job = sys.argv[1], json.loads(sys.argv[2])
folder, width = Path(job['folder']), job['pivotWidth']


def values_of(ids):
    return (ids % 1009) / 4


def ids_of(index):
    labels = index.values.tolist()
    return np.array([int(label[3:]) for label in labels] if isinstance(labels[0], str) else labels)


def attempts_for(operation, labels, order):
    """The ways to answer a question, of which the fastest counts. pandas has two kinds of string."""
    if engine == 'static-frame':
        return attempts_in(sf, operation, labels, order, np.array)
    kinds = ['int64'] if labels == 'integer' else ['str', object]
    return [
        attempt
        for kind in kinds
        for attempt in attempts_in(pd, operation, labels, order, lambda items: pd.Index(items, dtype=kind))
    ]


def attempts_in(library, operation, labels, order, array_of):
    def read(name):
        return np.fromfile(folder / f'{name}-{order}').astype(np.int64)

    def labels_of(ids):
        return array_of(ids if labels == 'integer' else [f'id-{number:09}' for number in ids.tolist()])

    if operation == 'pivot':
        cells = read('cells')
        columns = {'row': labels_of(cells // width), 'column': labels_of(cells % width), 'value': values_of(cells)}
        if library is sf:
            frame = sf.Frame.from_dict(columns)
            return [lambda: frame.pivot('row', 'column', 'value')]
        frame, keys = pd.DataFrame(columns), {'index': 'row', 'columns': 'column', 'values': 'value'}
        return [lambda: frame.pivot(**keys), lambda: frame.pivot_table(**keys, aggfunc='sum')]
    left, right = (library.Series(values_of(ids), index=labels_of(ids)) for ids in map(read, ['left', 'right']))
    return [lambda: left + right] if operation == 'add' else [lambda: left.reindex(right.index)]


def timed(attempt):
    runs = []
    while len(runs) < job['runs'] and sum(wall for wall, _ in runs) < PATIENCE_SECONDS:
        answer = None
        gc.collect()
        start, used = time.perf_counter(), time.process_time()
        answer = attempt()
        runs.append((time.perf_counter() - start, time.process_time() - used))
    return *map(min, zip(*runs)), answer


def save(answer, name):
    ids = ids_of(answer.index)
    if answer.ndim == 2:
        ids = np.add.outer(ids * width, ids_of(answer.columns))
    np.column_stack([ids.ravel(), answer.values.ravel()]).astype(float).tofile(folder / f'{engine}-{name}')


question = job['question']
name = question.pop('name')
wall, cpu, answer = min(map(timed, attempts_for(**question)), key=lambda timing: timing[0])
save(answer, name)
print(json.dumps({'milliseconds': wall * 1000, 'cpuMilliseconds': cpu * 1000}))
