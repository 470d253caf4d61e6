"""A made-up actuator configurator that uses the library, and mounts the whole service too.

uvicorn embed:app
"""

from fastapi import FastAPI, HTTPException

from recommender import InputError, Recommender, create_app

ROD_THREADS = {32: "M10x1.25", 40: "M12x1.25", 50: "M16x1.5"}

recommender = Recommender()  # built once, and shared by all requests
app = FastAPI()
app.mount("/rod-ends", create_app(recommender))


@app.get("/actuators/{size}/rod-end")
def rod_end(size: int, force: str = "500 N") -> dict[str, list[str]]:
    if size not in ROD_THREADS:
        raise HTTPException(404, "There is no actuator of that size.")
    duty = {"radial_load": force, "thread": ROD_THREADS[size], "gender": "female", "lock_nut": True}
    try:
        selection = recommender.recommend(duty, top=1)
    except InputError as error:
        raise HTTPException(422, str(error)) from None
    if selection.diagnosis:
        raise HTTPException(409, selection.diagnosis.summary)
    return {"order": [line.part for line in selection.recommendations[0].lines]}
