import uuid

print(len({uuid.uuid4() for _ in range(20)}), uuid.uuid4().version, uuid.uuid1().version, uuid.uuid1() != uuid.uuid1())
