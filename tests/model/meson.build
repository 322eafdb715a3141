suite = files('callback.c', 'copies.c', 'hand_shuffles.c', 'model.c', 'trial_pass.c')
